#include "models/choice/candidates.hpp"

#include <algorithm>

#include "models/choice/plane_search.hpp"
#include "models/choice/tuple_estimate.hpp"
#include "models/run_lengths.hpp"

namespace huff::models {
namespace {

using RunMode = kernels::Background::Mode;

/// What a plan must save to be worth its time, in thousandths of its size at the default level.
struct TimeCharge {
  Bits operator()(const TuplePlan& plan) const {
    constexpr std::array<Bits, 9> kByOrder{0, 0, 55, 40, 35, 45, 45, 45, 45};
    return kByOrder[plan.order];
  }
  Bits operator()(const RunPlan& plan) const { return plan.mode == RunMode::fixed_bit ? 25 : 15; }
  Bits operator()(const PlanePlan& plan) const {
    const kernels::PlaneLayout& layout = plan.layout;
    return 4 + layout.width + 3 * layout.deltas + (layout.floating ? 1 : 0) + (layout.big_endian ? 1 : 0);
  }
};

Bits with_time(Bits bits, const Plan& plan, int level) {
  constexpr std::array<Bits, 10> kQuarters{0, 8, 40, 16, 8, 4, 3, 2, 1, 0};  // Level 1 has no slow plans to charge for.
  return bits + bits * std::visit(TimeCharge{}, plan) * kQuarters[static_cast<std::size_t>(level)] / 4000;
}

Bits byte_bits(const kernels::Kernel& kernel, const kernels::Histogram& counts, Bits size) {
  return std::max(size, stream_bits(kernel, counts, size, false));  // One byte of another value, and each takes a bit.
}

Bits run_bits(Workshop& workshop, const Sample& sample, const RunPlan& plan) {
  kernels::Marks marks = find_marks(workshop, plan.mode, sample.bytes()).marks;
  Bits bits = sample.scaled(8 * std::ssize(marks.extra_bits.finish()));
  for (const Bytes stream : {marks.gap_codes, marks.values}) {
    bits +=
        stream_bits(workshop.kernel, workshop.kernel.count(stream), sample.scaled(std::ssize(stream)), plan.order != 1);
  }
  return bits;
}

class Ranking {
 public:
  Ranking(Workshop& workshop, const Sample& sample, int level)
      : workshop_(workshop), sample_(sample), level_(level), order_(level == 1 ? 1 : kOrderAsNeeded) {}

  std::vector<Candidate> run() && {
    const kernels::Histogram counts = workshop_.kernel.count(sample_.bytes());
    add(TuplePlan{1}, byte_bits(workshop_.kernel, counts, std::ssize(sample_.block())));
    for (const auto& [plan, bits] : search_planes(workshop_, sample_, order_)) add(plan, bits);
    add_runs(counts);
    if (level_ > 1) add_tuples();
    std::ranges::stable_sort(candidates_, {}, &Candidate::price);
    return std::move(candidates_);
  }

 private:
  void add_runs(const kernels::Histogram& counts) {
    const Bytes bytes = sample_.bytes();
    std::uint32_t repeats = 0;
    for (std::size_t i = 1; i < bytes.size(); ++i) repeats += bytes[i] == bytes[i - 1];
    const std::size_t ones = count_ones(counts);
    if (3 * std::size_t{std::ranges::max(counts)} > bytes.size()) add(RunPlan{RunMode::fixed_byte, order_});
    if (5 * std::size_t{repeats} > bytes.size()) add(RunPlan{RunMode::previous_byte, order_});
    if (std::min(ones, 8 * bytes.size() - ones) < bytes.size()) add(RunPlan{RunMode::fixed_bit, order_});
  }

  /// Tuples take the longest to estimate, so the other orders wait until 2 or 4 shows promise.
  void add_tuples() {
    const Bits rival = std::ranges::min(candidates_, {}, &Candidate::price).price;
    const Bits pairs = add(TuplePlan{2});
    const Bits fours = add(TuplePlan{4});
    if (std::min(pairs, fours) < rival) add(TuplePlan{3});
    if (fours > rival + rival / 4 || fours > pairs + pairs / 16) return;
    add(TuplePlan{6});
    add(TuplePlan{8});
    if (level_ <= 5) return;
    add(TuplePlan{5});
    add(TuplePlan{7});
  }

  void add(const Plan& plan, Bits bits) { candidates_.push_back({plan, with_time(bits, plan, level_)}); }
  Bits add(const Plan& plan) {
    return candidates_.emplace_back(Candidate{plan, price_of(workshop_, sample_, plan, level_)}).price;
  }

  Workshop& workshop_;
  const Sample& sample_;
  int level_;
  std::size_t order_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Bits price_of(Workshop& workshop, const Sample& sample, const Plan& plan, int level) {
  Bits bits = 0;
  if (const auto* planes = std::get_if<PlanePlan>(&plan)) {
    bits = plane_bits(workshop, sample, *planes);
  } else if (const auto* runs = std::get_if<RunPlan>(&plan)) {
    bits = run_bits(workshop, sample, *runs);
  } else if (const std::size_t order = std::get<TuplePlan>(plan).order; order > 1) {
    bits = tuple_bits(workshop, sample.block(), order);
  } else {
    bits = byte_bits(workshop.kernel, workshop.kernel.count(sample.bytes()), std::ssize(sample.block()));
  }
  return with_time(bits, plan, level);
}

std::vector<Candidate> rank_candidates(Workshop& workshop, const Sample& sample, int level) {
  return Ranking(workshop, sample, level).run();
}

}  // namespace huff::models
