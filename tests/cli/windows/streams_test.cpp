// Windows' pipes, and its console.
#include <windows.h>

#include <cstddef>
#include <filesystem>
#include <string>

#include "support/windows/child.hpp"

namespace huff::test {
namespace {

using Pipes = InFolder;

TEST_F(Pipes, CarryEveryByte) {
  const Data data = data_of("line\nline\r\n\x1A end") + noise(3 * kMiB);
  put("a", data);
  ASSERT_THAT(huff("a"), is_silent());
  EXPECT_TRUE(huff("", data).out == text_of(get("a.huf")));
  EXPECT_TRUE(huff("-d", get("a.huf")).out == text_of(data));
}

TEST_F(Pipes, DoNotEndAtAWriteOfNoBytes) {
  Child child("-o out");
  child.send(data_of("one"));
  child.send({});
  EXPECT_THAT(child.finish(data_of("two")), is_silent());
  EXPECT_THAT(huff("-dc out"), prints("onetwo"));
}

TEST_F(Pipes, AreFlushedInTime) {
  const Child child("--flush-timeout 10");
  child.send(data_of("kept"));
  std::string flushed;
  while (huff("-d", data_of(flushed)).out != "kept") flushed += child.receive();
  EXPECT_THAT(huff("-d", data_of(flushed)), testing::FieldsAre(1, "kept", HasSubstr("truncated")));
}

TEST_F(Pipes, ThatStayOpenDoNotDelayAnError) {
  Data file = data_of(huff("", prose(3 * kMiB)).out);
  file.resize(file.size() - 9);
  file[file.size() - 99] ^= 1;
  Child child("-tT4");
  child.send(file);
  EXPECT_THAT(child.wait(), fails(1, "is damaged"));
}

TEST_F(Pipes, ThatAreClosedEndItSilently) {
  put("a", noise(4 * kMiB));
  Child child("-c a");
  EXPECT_FALSE(child.receive().empty());
  child.close_stdout();
  EXPECT_THAT(child.finish(), testing::FieldsAre(1, "", ""));
}

TEST_F(Pipes, WithANameAreConnectedOnlyOnce) {
  const std::string name = R"(\\.\pipe\huff-test-)" + std::to_string(GetCurrentProcessId());
  HANDLE server = CreateNamedPipeA(name.c_str(), PIPE_ACCESS_OUTBOUND, PIPE_TYPE_BYTE, 1, 4096, 4096, 0, nullptr);
  Child child(name + " -o out");
  ConnectNamedPipe(server, nullptr);
  DWORD count = 0;
  EXPECT_TRUE(WriteFile(server, "hello", 5, &count, nullptr));
  FlushFileBuffers(server);
  CloseHandle(server);
  EXPECT_THAT(child.finish(), is_silent());
  EXPECT_THAT(huff("-dc out"), prints("hello"));
}

/// Each test has a new console, which it shares with the program. Only a new process can get one without a window.
class Console : public InFolder {
 protected:
  void SetUp() override {
    FreeConsole();
    const Child first_user("", {.creation_flags = CREATE_NO_WINDOW});
    ASSERT_TRUE(eventually([&] { return GetConsoleCP() != 0 || AttachConsole(GetProcessId(first_user.process())); }));
    InFolder::SetUp();  // Only now, or the console would hold the folder open.
  }

  static int run_on_it(const std::string& arguments) { return Child(arguments, {.is_on_console = true}).wait().status; }

  static void survive_ctrl_c() {
    SetConsoleCtrlHandler(nullptr, FALSE);  // Otherwise the program could inherit that Ctrl-C is ignored.
    SetConsoleCtrlHandler([](DWORD /*event*/) -> BOOL { return TRUE; }, TRUE);
  }

  static HANDLE open_side(const wchar_t* name) {
    return CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING,
                       0, nullptr);
  }

  /// Its lines up to the cursor, with no line ends.
  static std::string screen() {
    HANDLE output = open_side(L"CONOUT$");
    CONSOLE_SCREEN_BUFFER_INFO state{};
    GetConsoleScreenBufferInfo(output, &state);
    std::wstring text(static_cast<std::size_t>(state.dwSize.X * (state.dwCursorPosition.Y + 1)), L' ');
    DWORD count = 0;
    ReadConsoleOutputCharacterW(output, text.data(), static_cast<DWORD>(text.size()), {0, 0}, &count);
    CloseHandle(output);
    const std::u8string utf8 = std::filesystem::path(text).u8string();
    return {utf8.begin(), utf8.end()};
  }

  static void type(const std::wstring& keys) {
    HANDLE input = open_side(L"CONIN$");
    for (const wchar_t key : keys) {
      INPUT_RECORD event{KEY_EVENT, {}};
      event.Event.KeyEvent = {TRUE, 1, static_cast<WORD>(key == L'\r' ? VK_RETURN : 0), 0, {key}, 0};
      DWORD count = 0;
      WriteConsoleInputW(input, &event, 1, &count);
    }
    CloseHandle(input);
  }
};

TEST_F(Console, ShowsUnicodeWhateverItsCodePageIs) {
  SetConsoleOutputCP(437);
  EXPECT_EQ(run_on_it("größe-Ж"), 1);
  EXPECT_THAT(screen(), HasSubstr("größe-Ж: cannot open"));
  EXPECT_EQ(GetConsoleOutputCP(), 437);
}

TEST_F(Console, ShowsACharacterThatLiesInTwoBlocks) {
  put("a.huf", data_of(huff("", data_of("<\xD0")).out + huff("", data_of("\x96>")).out));
  EXPECT_EQ(run_on_it("-dc a.huf"), 0);
  EXPECT_THAT(screen(), HasSubstr("<Ж>"));
}

TEST_F(Console, GivesTypedTextAsUtf8) {
  type(L"Жö\r\x1A\r");
  EXPECT_EQ(run_on_it("-o typed"), 0);
  EXPECT_THAT(huff("-dc typed"), prints("Жö\r\n"));
}

TEST_F(Console, GetsAndGivesNoCompressedData) {
  put("a");
  EXPECT_EQ(run_on_it("-c a"), 1);
  EXPECT_EQ(run_on_it("-d"), 1);
  EXPECT_THAT(screen(), AllOf(HasSubstr("not written to a terminal"), HasSubstr("not read from a terminal")));
  EXPECT_THAT(huff("a -o CON"), fails(1, "not written to a terminal"));
}

TEST_F(Console, CtrlCEndsTheFrameOfALiveLog) {
  survive_ctrl_c();
  Child child("--flush-timeout 10");
  child.send(data_of("kept"));
  std::string log;
  while (huff("-d", data_of(log)).out != "kept") log += child.receive();
  ASSERT_TRUE(GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0));
  const Outcome outcome = child.wait();
  EXPECT_EQ(outcome.status, static_cast<int>(STATUS_CONTROL_C_EXIT));
  EXPECT_THAT(huff("-d", data_of(log + outcome.out)), prints("kept"));
}

TEST_F(Console, CtrlCLeavesNoPartialFile) {
  survive_ctrl_c();
  put("old", data_of("precious"));
  Child child("-T2 -f -o old");
  child.send(noise(9 * kMiB));
  ASSERT_EQ(listing().size(), 2);
  ASSERT_TRUE(GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0));
  EXPECT_THAT(child.wait(), testing::FieldsAre(static_cast<int>(STATUS_CONTROL_C_EXIT), "", ""));
  EXPECT_TRUE(eventually([] { return listing().size() == 1; }));
  EXPECT_EQ(get("old"), data_of("precious"));
}

}  // namespace
}  // namespace huff::test
