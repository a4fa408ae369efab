#include "reference/predictors.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "reference/streams.hpp"

// A right shift divides and rounds down, as the specification does.
namespace reference {
namespace {

Number predict_from_above(const Column& x, Number i, const Predictor& predictor, Number bits, Number row) {
  const Number above = x[i - row];
  const Number column = i % row;
  const std::array neighbours{column >= 1 ? x[i - 1] : above, column >= 1 ? x[i - row - 1] : above,
                              column + 1 < row ? x[i - row + 1] : above, column >= 2 ? x[i - 2] : above,
                              i >= 2 * row ? x[i - 2 * row] : above};
  if (predictor.number == 3) {
    std::array three{Signed{0}, with_sign(neighbours[0] - above, bits), with_sign(neighbours[0] - neighbours[1], bits)};
    std::ranges::sort(three);
    return above + static_cast<Number>(three[1]);
  }
  Number t = 16;
  for (std::size_t k = 0; k < neighbours.size(); ++k) {
    t += static_cast<Number>(with_sign(predictor.weights[k], 8)) *
         static_cast<Number>(with_sign(neighbours[k] - above, bits));
  }
  return above + static_cast<Number>(with_sign(t, std::max<Number>(bits, 32)) >> 5);
}

std::vector<Signed> step_up(const Bytes& codes, std::size_t order) {
  std::vector<Signed> a;
  for (std::size_t m = 0; m < order; ++m) {
    const Signed c = with_sign(codes[m], 8);
    const Signed k = c * (256 - std::abs(c));
    const std::vector<Signed> before = a;
    for (std::size_t j = 0; j < m; ++j) a[j] -= (k * before[m - 1 - j] + 8192) >> 14;
    a.push_back(16 * k);
  }
  return a;
}

std::vector<Signed> rounded(std::vector<Signed> a, Number width) {
  int e = 0;
  const auto is_large = [&](Signed one) { return std::abs(one) >= Signed{524272} << e; };
  while (width == 2 && e < 13 && std::ranges::any_of(a, is_large)) ++e;
  Signed sum = Signed{8} << e;
  for (Signed& one : a) {
    const Signed before = sum >> (4 + e);
    sum += one;
    one = (sum >> (4 + e)) - before;
    if (width == 2) one = with_sign(static_cast<Number>(one), 16) * (Signed{1} << e);
  }
  return a;
}

void add_linear_predictions(Column& x, const Predictor& predictor, Number width, Fields& filters) {
  const std::size_t order = 4 * (predictor.number - 5);
  const Number bits = std::min<Number>(bits_of_column(width), 32);
  Bytes codes(order + 1);
  std::vector<Signed> a;
  for (Number i = 0; i < x.size(); ++i) {
    if (i % predictor.frame == 0) {
      for (std::size_t m = 0; m < order + (width > 2 ? 1 : 0); ++m) {
        codes[m] = static_cast<std::uint8_t>(codes[m] + filters.number(1));
      }
      check(codes[order] < 32);
      a = rounded(step_up(codes, order), width);
    }
    const auto y = [&](Number j) {
      return j < i % predictor.track ? static_cast<Number>(with_sign(x[i - 1 - j], bits) >> codes[order]) : 0;
    };
    Number t = 8192 - 16384 * y(0);
    for (std::size_t j = 0; j < order; ++j) t += static_cast<Number>(a[j]) * y(j);
    const Number prediction = (y(0) + static_cast<Number>(with_sign(t, 32) >> 14)) << codes[order];
    x[i] = static_cast<Number>(with_sign(x[i] + prediction, bits));
  }
}

}  // namespace

Residuals::Residuals(Fields& in, Number groups)
    : low_bits_(in.bytes(in.varint())), extra_(in), scales_(read_any_stream(in, groups)) {
  while (symbols_.size() < 6) symbols_.emplace_back(read_any_stream(in, 32 * groups));
}

Column Residuals::take(Number count, Number bits) {
  Column r;
  while (r.size() < count) append_group(bits, r);
  for (; r.size() > count; r.pop_back()) check(r.back() == 0);
  return r;
}

void Residuals::append_group(Number bits, Column& to) {
  scale_ = (scale_ + scales_.number(1)) % 256;
  if (scale_ == 0) return to.resize(to.size() + 32);
  const Number low_count = std::max<Number>(scale_, 6) - 6;
  check(low_count < bits);
  const Bytes symbols = symbols_[std::min<Number>(scale_, 6) - 1].bytes(32);
  const Bytes low = low_bits_.bytes(4 * low_count);
  const Number runs = low_count / 8;
  for (Number i = 0; i < 32; ++i) {
    Number z = symbols[i];
    if (z >= 128) {
      const Number n = (z - 116) / 2;
      check(n <= 62);
      z = ((2 + z % 2) << n) + extra_.bits(n);
    }
    z <<= low_count;
    for (Number run = 0; run < runs; ++run) z += Number{low[32 * run + i]} << 8 * run;
    for (Number bit = 0; bit < low_count % 8; ++bit) {
      const Number at = 256 * runs + i * (low_count % 8) + bit;
      z += (Number{low[at / 8]} >> at % 8 & 1) << (8 * runs + bit);
    }
    z = z << (64 - bits) >> (64 - bits);
    to.push_back(z % 2 == 0 ? z / 2 : 0 - (z / 2 + 1));
  }
}

void Residuals::check_end() {
  check(low_bits_.at_end() && std::ranges::all_of(symbols_, &Fields::at_end));
  extra_.check_end();
}

void add_predictions(Column& x, const Predictor& predictor, Number width, Number row, Fields& filters) {
  if (predictor.number >= 6) return add_linear_predictions(x, predictor, width, filters);
  for (Number i = 0; i < x.size(); ++i) {
    const Number last = i >= 1 ? x[i - 1] : 0;
    if (predictor.number == 1) x[i] += last + predictor.drift;
    if (predictor.number == 2) x[i] += 2 * last - (i >= 2 ? x[i - 2] : 0);
    if (predictor.number >= 3) x[i] += i < row ? last : predict_from_above(x, i, predictor, bits_of_column(width), row);
  }
}

}  // namespace reference
