#include "models/columns/write/numbers.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

#include "models/columns/write/distinct.hpp"

namespace huff::models::columns {

std::uint16_t Numbers::shape_for(Form form, Bytes text, Arena& arena) {
  const auto is_it = [&](const Shape& shape) { return shape.form == form && std::ranges::equal(shape.text, text); };
  const auto number = std::ranges::find_if(shapes, is_it) - shapes.begin();
  if (number == std::ssize(shapes)) {
    const MutableBytes copy = arena.take(text.size());
    std::ranges::copy(text, copy.begin());
    shapes.push_back({form, copy});
  }
  return static_cast<std::uint16_t>(number);
}

bool Numbers::add_literals(const Values& values, Arena& arena) {
  first_literal = shapes.size();
  std::uint32_t count = 0;
  for (const std::uint16_t shape : shape_numbers) count += shape == kLiteral;
  // A shape stays even if all of its values have turned out to be literals, so there could be more shapes than values.
  const std::size_t most_shapes = std::min(size(), kMostEntries);
  if (shapes.size() > most_shapes) return false;
  if (count == 0 || count == size()) return count == 0;

  const Arena::Scope scope(arena);
  const std::span<Value> literals = arena.take<Value>(count + 1);
  for (std::size_t i = 0, found = 0; i < size(); ++i) {
    literals[found] = values.all[i];
    found += shape_numbers[i] == kLiteral;
  }
  const Entries entries =
      find_entries(values.text, literals.first(count), arena.take<std::uint16_t>(count), false, arena);
  const std::size_t most =
      std::min(8 + std::min(values.column_size() / 16, size() / 2 + 16), most_shapes - shapes.size());
  if (!entries.are_found() || entries.values.size() > most) return false;
  const std::uint16_t* next = entries.numbers.data();
  for (std::uint16_t& shape : shape_numbers) {
    if (shape == kLiteral) shape = static_cast<std::uint16_t>(first_literal + *next++);
  }
  for (const Value& entry : entries.values) shapes.push_back({Form::literal, {values.text + entry.start, entry.size}});
  return true;
}

Numbers expand(const Numbers& entries, std::span<const std::uint16_t> entry_numbers, Arena& arena) {
  const auto expanded = [&]<class T>(std::span<T> of_entries) {
    const std::span<T> all = arena.take<T>(of_entries.empty() ? 0 : entry_numbers.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = of_entries[entry_numbers[i]];
    return all;
  };
  Numbers numbers = entries;
  numbers.shape_numbers = expanded(entries.shape_numbers);
  numbers.integers = expanded(entries.integers);
  numbers.seconds = expanded(entries.seconds);
  return numbers;
}

}  // namespace huff::models::columns
