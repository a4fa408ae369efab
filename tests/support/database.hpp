// Pages as SQLite writes them, built from its published file format.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "support/data.hpp"

namespace huff::test::database {

using Field = std::variant<std::monostate, std::int64_t, double, std::string>;

inline Data big_endian(std::uint64_t number, std::size_t size) {
  Data bytes(size);
  for (std::size_t i = size; i-- > 0; number >>= 8) bytes[i] = static_cast<std::uint8_t>(number);
  return bytes;
}

/// The number must be less than 2^56.
inline Data varint(std::uint64_t number) {
  Data bytes{static_cast<std::uint8_t>(number % 128)};
  while ((number /= 128) > 0) bytes.insert(bytes.begin(), static_cast<std::uint8_t>(number % 128 + 128));
  return bytes;
}

struct Value {
  std::uint64_t type;
  Data bytes;
};

inline Value value_of(const Field& field) {
  if (const auto* const real = std::get_if<double>(&field))
    return {7, big_endian(std::bit_cast<std::uint64_t>(*real), 8)};
  if (const auto* const text = std::get_if<std::string>(&field)) return {13 + 2 * text->size(), data_of(*text)};
  const auto* const integer = std::get_if<std::int64_t>(&field);
  if (integer == nullptr) return {0, {}};
  const auto bits = static_cast<std::uint64_t>(*integer);
  if (bits < 2) return {8 + bits, {}};
  const auto size = static_cast<std::size_t>(64 - std::countl_zero(*integer < 0 ? ~bits : bits)) / 8 + 1;
  if (size <= 4) return {size, big_endian(bits, size)};
  return size <= 6 ? Value{5, big_endian(bits, 6)} : Value{6, big_endian(bits, 8)};
}

inline Data record(const std::vector<Field>& fields) {
  Data types;
  Data values;
  for (const Field& field : fields) {
    const Value value = value_of(field);
    types = std::move(types) + varint(value.type);
    values = std::move(values) + value.bytes;
  }
  return varint(types.size() + (types.size() < 127 ? 1 : 2)) + types + values;
}

/// Fills leaf pages with records, one after another.
class Pages {
 public:
  Pages(std::size_t page_size, bool is_index) : page_size_(page_size), is_index_(is_index) {}

  /// A record that is too long for a page is cut, and its rest stands for an overflow page.
  void add(const std::vector<Field>& fields) {
    const Data whole = record(fields);
    const std::size_t local = whole.size() > page_size_ - 35 ? page_size_ / 2 : whole.size();
    const Data cell = varint(whole.size()) + (is_index_ ? Data{} : varint(++rowid_)) + first(whole, local) +
                      Data(local < whole.size() ? 4 : 0, 7);
    if (8 + pointers_.size() + 2 + cells_.size() + cell.size() > page_size_) end_page();
    cells_.insert(cells_.begin(), cell.begin(), cell.end());
    pointers_ = std::move(pointers_) + big_endian(page_size_ - cells_.size(), 2);
    if (local < whole.size()) file_ = std::move(file_) + slice(whole, local, whole.size() - local);
  }

  [[nodiscard]] std::size_t size() const { return file_.size(); }

  Data finish() {
    end_page();
    return std::move(file_);
  }

 private:
  void end_page() {
    Data page = Data{static_cast<std::uint8_t>(is_index_ ? 0x0A : 0x0D), 0, 0} + big_endian(pointers_.size() / 2, 2) +
                big_endian(page_size_ - cells_.size(), 2) + Data{0} + pointers_;
    pointers_.clear();
    page.resize(page_size_ - cells_.size());
    file_ = std::move(file_) + page + std::exchange(cells_, {});
  }

  std::size_t page_size_;
  bool is_index_;
  std::uint64_t rowid_ = 0;
  Data pointers_;
  Data cells_;
  Data file_;
};

/// Each row holds 4 + 3 + 8 bits: the step of a time, a city, and a price.
inline Data orders(std::size_t rows, std::size_t page_size = 4096, bool is_index = false) {
  Random random(rows);
  const std::string cities = text_of(prose(8 * std::size_t{9}));
  Pages pages(page_size, is_index);
  for (std::int64_t time = 1'700'000'000'000; rows-- > 0; time += 1 + static_cast<std::int64_t>(random() % 16)) {
    const std::string city = cities.substr(static_cast<std::size_t>(random() % 8) * 9, 9);
    pages.add({std::monostate{}, time, city, static_cast<double>(1001 + 2 * (random() % 256)) / 100});
  }
  return pages.finish();
}

}  // namespace huff::test::database
