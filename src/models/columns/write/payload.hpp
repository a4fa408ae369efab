// A later column is predicted from earlier ones, so columns are worked out from front to back. But output is built from
// back to front. So the fields and lists of a payload wait here, and are coded at the end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/format.hpp"
#include "models/model.hpp"

namespace huff::models::columns {

class Payload {
 public:
  /// For a block of so many bytes. It lies in the caller's scope of the arena.
  Payload(std::size_t block_size, const Workspace& work);

  /// The byte may be changed until the payload is written.
  std::uint8_t& add_byte(std::uint8_t byte);
  void add_varint(std::size_t number);
  void add_wide_number(std::uint64_t number);

  void add_bytes(Bytes symbols);
  void add_indices(std::span<const std::uint16_t> indices);
  void add_integers(std::span<const std::uint64_t> integers);

  /// These values of a text that has kTextSlack.
  void add_strings(const std::uint8_t* text, std::span<const Value> values);

  /// Appends to the shared strings. The bytes must last until those are added.
  void share(Bytes string) { shared_.push_back(string); }
  void share_copy(std::uint8_t first, Bytes rest);
  [[nodiscard]] std::size_t shared_count() const { return shared_.size(); }
  void add_shared_strings();

  /// What is added after this call goes in front of all that was added before it.
  void start_the_front() { front_ = items_.size(); }

  /// Returns false if the format cannot hold it all.
  [[nodiscard]] bool prepend_to(const Task& task, const Level::Columns& effort) const;

 private:
  struct Item {
    enum class Kind { fields, symbols, text };

    Kind kind;
    Bytes bytes;
  };

  /// The next bytes of the storage. They are taken by `add_item`.
  [[nodiscard]] std::uint8_t* room() const { return storage_.data() + used_; }

  /// After the first failure, all additions are ignored, and the payload cannot be written.
  bool has_room_for(std::size_t size);
  void add_item(Item::Kind kind, std::size_t size);

  template <class StringAt, class Copy>
  void add_any_strings(std::size_t count, StringAt string_at, Copy copy, std::uint8_t& flags);

  const Workspace& work_;
  std::size_t block_size_;
  MutableBytes storage_;
  std::size_t used_ = 0;
  bool is_full_ = false;
  ArenaVector<Item> items_;
  std::size_t front_ = 0;
  ArenaVector<Bytes> shared_;
};

}  // namespace huff::models::columns
