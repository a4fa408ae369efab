// --salvage, --offset and --length.
#include <nlohmann/json.hpp>
#include <string>

#include "support/damage.hpp"
#include "support/in_memory.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

class Parts : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    const Data file = compressed(contents, PlainBytes{});
    put("a", contents);
    put("good.huf", file);
    put("bad.huf", flip(file, file.size() / 2).applied_to(file));
  }

  const Data contents = noise(5 * kMiB);
};

TEST_F(Parts, ThatAreIntactAreKeptUnderAnotherName) {
  EXPECT_THAT(sh("huff -d bad.huf"), fails(1, "-d --salvage restores what is intact"));
  EXPECT_THAT(sh("huff -d --salvage --rm bad.huf"), fails(1, "bad.huf: lost bytes 2,097,152 to 3,145,727 (1.00 MiB)"));
  EXPECT_THAT(listing(), ElementsAre("a", "bad.huf", "bad.salvaged", "good.huf"));
  EXPECT_TRUE((get("bad.salvaged") == Harm{2 * kMiB, kMiB, Data(kMiB)}.applied_to(contents)));
  EXPECT_THAT(sh("(cat bad.huf | huff -d --salvage 2>/dev/null || true) | cmp - bad.salvaged; huff -dc --salvage "
                 "good.huf | cmp - a"),
              is_silent());
  EXPECT_THAT(sh("huff -d --salvage a"), fails(1, "nothing in it can be salvaged"));
  EXPECT_THAT(sh("huff --salvage a"), fails(2, "goes with -d or -t"));
}

TEST_F(Parts, ThatAreLostAreReported) {
  const Outcome outcome = sh("head -c -99 bad.huf | huff -t --salvage --json");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("lost an unknown length at byte 4,194,304"));
  EXPECT_EQ(nlohmann::json::parse(outcome.out),
            nlohmann::json::parse(R"({"file": "stdin", "bytes": 5242880, "lost_bytes": 2097152, "nested_bytes": 0,
    "lost": [{"offset": 2097152, "bytes": 1048576}, {"offset": 4194304, "bytes": 1048576}], "unknown_lengths_at": [4194304]})"));
  EXPECT_EQ(sh_json("huff test --salvage --json good.huf")["lost"], nlohmann::json::array());
}

TEST_F(Parts, ThatAreLeftOutAsAStoredArchiveAreReported) {
  const Data outer = compressed(compressed(noise(3000)));
  put("outer.huf", flip(outer, 15).applied_to(outer));
  EXPECT_THAT(sh("huff -t --salvage outer.huf"), fails(1, "3,028 intact bytes are left out as an archive"));
}

TEST_F(Parts, AreReadFromFilesAndPipes) {
  EXPECT_THAT(sh("huff -d --offset 3M bad.huf | cmp - <(tail -c 2M a); huff -d --length=1KiB bad.huf -o b; cmp b "
                 "<(head -c 1K a); "
                 "huff -d --offset -9 --length 4 <(cat bad.huf) | cmp - <(tail -c 9 a | head -c 4); "
                 "huff -d --offset 4M <(cat bad.huf) | cmp - <(tail -c 1M a); huff -d --offset -1G good.huf | cmp - a; "
                 "huff -d --offset 1G bad.huf; huff -t --length 2M bad.huf"),
              is_silent());
  EXPECT_THAT(sh("huff -d --offset 2M --length 1 bad.huf"), fails(1, "block 3"));
  EXPECT_THAT(sh("huff -d --rm --length 1 good.huf"), fails(2, "--rm"));
  for (const std::string size : {"-1", "1X", "1.5M", "K", "20000000T"}) {
    EXPECT_THAT(sh("huff -d good.huf --length " + size), fails(2, "must be a number of bytes")) << size;
  }
}

}  // namespace
}  // namespace huff::test
