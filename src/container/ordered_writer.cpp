#include "container/ordered_writer.hpp"

#include <algorithm>
#include <cstdint>
#include <exception>
#include <mutex>
#include <utility>

namespace huff::container {

void OrderedWriter::add_parking_place() {
  const std::scoped_lock lock(mutex_);
  free_places_.emplace(free_places_.begin());  // Those that have memory are taken first.
}

bool OrderedWriter::is_backed_up() const {
  const std::scoped_lock lock(mutex_);
  return waiting_ > 0 || (is_writing_ && parked_.contains(next_ticket_ + 1));
}

void OrderedWriter::write(std::uint64_t ticket, Bytes piece) {
  std::unique_lock lock(mutex_);
  ++waiting_;
  changed_.wait(lock, [&] {
    const bool is_due_soon = is_writing_ && ticket == next_ticket_ + 1;  // A copy would take about as long.
    return ticket == next_ticket_ || ticket > failed_ticket_ ||
           (piece.size() <= kMaxParkedSize && !free_places_.empty() && !is_due_soon);
  });
  --waiting_;
  if (ticket > failed_ticket_) return;
  if (ticket == next_ticket_) {
    write_next(piece, lock);
  } else {
    park(ticket, piece, lock);
  }
  // This may be its own piece, if that came due while it was being copied.
  while (next_ticket_ <= failed_ticket_ && parked_.contains(next_ticket_)) {
    auto due = parked_.extract(next_ticket_);
    write_next(due.mapped().piece, lock);
    free_places_.push_back(std::move(due.mapped()));
  }
}

void OrderedWriter::park(std::uint64_t ticket, Bytes piece, std::unique_lock<std::mutex>& lock) {
  Place place = std::move(free_places_.back());
  free_places_.pop_back();
  lock.unlock();
  const MutableBytes copy = place.buffer.room(kMaxParkedSize).first(piece.size());
  std::ranges::copy(piece, copy.begin());
  place.piece = copy;
  lock.lock();
  parked_.emplace(ticket, std::move(place));
}

void OrderedWriter::write_next(Bytes piece, std::unique_lock<std::mutex>& lock) {
  is_writing_ = true;
  lock.unlock();
  try {
    sink_.write(piece);
    lock.lock();
    ++next_ticket_;
    changed_.notify_all();
  } catch (...) {
    lock.lock();
    record_failure(next_ticket_, std::current_exception());
  }
  is_writing_ = false;
}

void OrderedWriter::record_failure(std::uint64_t ticket, std::exception_ptr error) {
  if (ticket >= failed_ticket_) return;
  failed_ticket_ = ticket;
  error_ = std::move(error);
  changed_.notify_all();
}

void OrderedWriter::fail(std::uint64_t ticket, std::exception_ptr error) {
  const std::scoped_lock lock(mutex_);
  record_failure(ticket, std::move(error));
}

bool OrderedWriter::has_failed() const {
  const std::scoped_lock lock(mutex_);
  return failed_ticket_ != kNever;
}

void OrderedWriter::finish() const {
  if (error_) std::rethrow_exception(error_);
}

}  // namespace huff::container
