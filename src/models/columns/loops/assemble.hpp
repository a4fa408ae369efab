// The decoder's last loop copies the glue and the value of each step. Both are mostly short, so each takes one copy of
// a fixed size, and the next copy overwrites what was too much.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "models/columns/loops/loops.hpp"

namespace huff::models::columns::portable {

/// Wide stores that overlap are slow, so short steps get narrower ones: of `kGlue` and `kValue` bytes.
template <class Steps, std::size_t kGlue, std::size_t kValue>
struct Assembler {
  std::uint8_t* out;
  std::uint8_t* end;

  /// A step at a time, with the places that the columns keep.
  [[gnu::always_inline]] void put_steps(std::span<const std::uint16_t> steps, const StepKind* kinds) {
    for (const std::uint16_t step : steps) {
      const StepKind& kind = kinds[step];
      const Reference reference = *kind.column->references++;
      __builtin_prefetch(kind.column->references + 32);
      if (is_short(kind.glue_size, reference) && has_room_for(1)) [[likely]] {
        put_short(kind.glue, kind.glue_size, kind.column->text, reference);
      } else {
        put_any({kind.glue, kind.glue_size}, kind.column->at(reference));
      }
    }
  }

  /// Returns how many rows it has done. It stops near the end of the block.
  [[gnu::always_inline]] std::size_t put_rows(std::span<const RowStep> row, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      if (!has_room_for(row.size())) return i;
      for (const RowStep& step : row) {
        const Reference reference = step.column.references[i * step.stride];
        if (is_short(step.glue_size, reference)) [[likely]] {
          put_short(step.glue.data(), step.glue_size, step.column.text, reference);
        } else {
          put_any({step.whole_glue, step.glue_size}, step.column.at(reference));
          if (!has_room_for(row.size())) return finish_row(row, &step, i);
        }
      }
    }
    return count;
  }

 private:
  [[nodiscard]] bool has_room_for(std::size_t short_steps) const {
    return static_cast<std::size_t>(end - out) >= short_steps * (kGlue + kValue);
  }

  /// A narrow glue is chosen only for rows that have no longer one.
  static bool is_short(std::size_t glue_size, Reference value) {
    return (kGlue < kValue ? value.size() : glue_size | value.size()) < kValue;
  }

  template <std::size_t kSize>
  [[gnu::always_inline]] static void copy(const std::uint8_t* from, std::uint8_t* to) {
    kSize == 32 ? Steps::copy_32(from, to) : static_cast<void>(std::memcpy(to, from, kSize));
  }

  [[gnu::always_inline]] void put_short(const std::uint8_t* glue, std::size_t glue_size, const std::uint8_t* text,
                                        Reference value) {
    copy<kGlue>(glue, out);
    copy<kValue>(text + value.start(), out + glue_size);
    out += glue_size + value.size();
  }

  [[gnu::always_inline]] void put_any(Bytes glue, Bytes value) {
    const auto left = static_cast<std::size_t>(end - out);
    if (glue.size() + value.size() + 32 <= left) [[likely]] {
      put_widely(glue);
      put_widely(value);
    } else {
      require(glue.size() + value.size() <= left, "its values are longer than the block");
      out = std::ranges::copy(value, std::ranges::copy(glue, out).out).out;
    }
  }

  [[gnu::always_inline]] void put_widely(Bytes bytes) {
    copy<32>(bytes.data(), out);
    for (std::size_t done = 32; done < bytes.size(); done += 32) copy<32>(bytes.data() + done, out + done);
    out += bytes.size();
  }

  [[gnu::always_inline]] std::size_t finish_row(std::span<const RowStep> row, const RowStep* last_done, std::size_t i) {
    for (const RowStep& step : std::span(last_done + 1, row.data() + row.size())) {
      put_any({step.whole_glue, step.glue_size}, step.column[i * step.stride]);
    }
    return i + 1;
  }
};

/// Lays out the steps of a row. A column can have several of them, and then moves on by as many for each row.
inline std::span<const RowStep> prepare_row(std::span<const std::uint16_t> row, const StepKind* kinds, RowStep* room) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    const StepKind& kind = kinds[row[i]];
    room[i] = {{}, *kind.column, kind.glue, static_cast<std::uint32_t>(kind.glue_size), 0};
    std::memcpy(room[i].glue.data(), kind.glue, room[i].glue.size());
    ++kind.column->references;
  }
  // A second row shows how far each step has moved on. Then both are taken back.
  for (std::size_t i = 0; i < row.size(); ++i) {
    Strings& column = *kinds[row[i]].column;
    room[i].stride = static_cast<std::uint32_t>(column.references - room[i].column.references);
    ++column.references;
  }
  for (const std::uint16_t step : row) kinds[step].column->references -= 2;
  return {room, row.size()};
}

template <class Steps, std::size_t kValue>
[[gnu::always_inline]] inline void assemble_with(std::span<const Rows> all, const StepKind* kinds, RowStep* room,
                                                 MutableBytes block) {
  constexpr std::size_t kNarrowGlue = 8;
  Assembler<Steps, kValue, kValue> wide{block.data(), block.data() + block.size()};
  for (const auto [steps, count] : all) {
    std::size_t done = 0;
    if (count > 1) {
      const std::span<const RowStep> row = prepare_row(steps, kinds, room);
      if (std::ranges::max(row, {}, &RowStep::glue_size).glue_size <= kNarrowGlue) {
        Assembler<Steps, kNarrowGlue, kValue> narrow{wide.out, wide.end};
        done = narrow.put_rows(row, count);
        wide.out = narrow.out;
      } else {
        done = wide.put_rows(row, count);
      }
      for (const std::uint16_t step : steps) kinds[step].column->references += done;
    }
    for (; done < count; ++done) wide.put_steps(steps, kinds);
  }
  require(wide.out == wide.end, "its values are shorter than the block");
}

template <class Steps>
[[gnu::always_inline]] inline void assemble(std::span<const Rows> all, const StepKind* kinds, RowStep* room,
                                            MutableBytes block) {
  std::size_t steps = 0;
  for (const Rows& rows : all) steps += rows.row.size() * rows.count;
  block.size() < 9 * steps ? assemble_with<Steps, 16>(all, kinds, room, block)
                           : assemble_with<Steps, 32>(all, kinds, room, block);
}

}  // namespace huff::models::columns::portable
