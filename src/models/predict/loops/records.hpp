// From records to columns, and back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/predict/parameters.hpp"

namespace huff::models::predict::portable {

template <class T>
[[gnu::always_inline]] inline void gather(const std::uint8_t* field, std::size_t stride, std::size_t width,
                                          std::span<T> to) {
  if (sizeof(T) == 4 && width == 3) {
    for (std::size_t i = 0; i < to.size(); ++i) {
      to[i] = static_cast<T>(load_le<std::uint16_t>(field + i * stride) | std::uint32_t{field[i * stride + 2]} << 16);
    }
    return;
  }
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = load_le<T>(field + i * stride);
}

template <class T>
[[gnu::always_inline]] inline void scatter(std::span<const T> from, std::size_t stride, std::size_t width,
                                           std::uint8_t* field) {
  if (sizeof(T) == 4 && width == 3) {
    for (std::size_t i = 0; i < from.size(); ++i) {
      const auto value = static_cast<std::uint32_t>(from[i]);
      store_le(field + i * stride, static_cast<std::uint16_t>(value));
      field[i * stride + 2] = static_cast<std::uint8_t>(value >> 16);
    }
    return;
  }
  for (std::size_t i = 0; i < from.size(); ++i) store_le(field + i * stride, from[i]);
}

/// Each column is a parameter, since only so can the compiler be told that they do not overlap.
template <std::size_t kFields, class T>
[[gnu::always_inline]] inline void split_into(const std::uint8_t* __restrict records, std::size_t count,
                                              T* __restrict a, T* __restrict b, T* __restrict c, T* __restrict d) {
  for (std::size_t i = 0; i < count; ++i, records += kFields * sizeof(T)) {
    a[i] = load_le<T>(records);
    if constexpr (kFields > 1) b[i] = load_le<T>(records + sizeof(T));
    if constexpr (kFields > 2) c[i] = load_le<T>(records + 2 * sizeof(T));
    if constexpr (kFields > 3) d[i] = load_le<T>(records + 3 * sizeof(T));
  }
}

template <class T>
[[gnu::always_inline]] inline void split(const std::uint8_t* records, std::size_t fields, std::span<T> first,
                                         std::size_t pitch) {
  const auto column = [&](std::size_t field) { return field < fields ? first.data() + field * pitch : nullptr; };
  if (fields == 1) split_into<1>(records, first.size(), column(0), column(1), column(2), column(3));
  if (fields == 2) split_into<2>(records, first.size(), column(0), column(1), column(2), column(3));
  if (fields == 3) split_into<3>(records, first.size(), column(0), column(1), column(2), column(3));
  if (fields == 4) split_into<4>(records, first.size(), column(0), column(1), column(2), column(3));
}

template <std::size_t kFields, class T>
[[gnu::always_inline]] inline void join_from(const T* __restrict first, std::size_t count, std::size_t pitch,
                                             std::uint8_t* __restrict records) {
  for (std::size_t i = 0; i < count; ++i, records += kFields * sizeof(T)) {
    for (std::size_t field = 0; field < kFields; ++field)
      store_le(records + field * sizeof(T), first[field * pitch + i]);
  }
}

template <class T>
[[gnu::always_inline]] inline void join(std::span<const T> first, std::size_t pitch, std::size_t fields,
                                        std::uint8_t* records) {
  if (fields == 1) join_from<1>(first.data(), first.size(), pitch, records);
  if (fields == 2) join_from<2>(first.data(), first.size(), pitch, records);
  if (fields == 3) join_from<3>(first.data(), first.size(), pitch, records);
  if (fields == 4) join_from<4>(first.data(), first.size(), pitch, records);
}

}  // namespace huff::models::predict::portable
