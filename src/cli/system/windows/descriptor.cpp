#include "cli/system/descriptor.hpp"

#include <windows.h>
#include <winioctl.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "cli/errors.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

using windows::handle_of;
using windows::last_failure;

FileTime time_from(LARGE_INTEGER ticks) {
  return {ticks.QuadPart / windows::kTicksPerSecond,
          static_cast<std::int32_t>(ticks.QuadPart % windows::kTicksPerSecond * windows::kNanosecondsPerTick)};
}

template <class Information>
bool ask(HANDLE file, FILE_INFO_BY_HANDLE_CLASS kind, Information& answer) {
  return GetFileInformationByHandleEx(file, kind, &answer, sizeof answer);
}

/// ReFS has numbers of 128 bits, and FAT and older servers answer only the older call.
std::optional<FileId> id_of(HANDLE file) {
  FileId id;
  if (FILE_ID_INFO newer{}; ask(file, FileIdInfo, newer)) {
    const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(newer.FileId);
    id = {newer.VolumeSerialNumber, low, high};
  } else if (BY_HANDLE_FILE_INFORMATION older{}; GetFileInformationByHandle(file, &older)) {
    id = {older.dwVolumeSerialNumber, std::uint64_t{older.nFileIndexHigh} << 32 | older.nFileIndexLow};
  }
  // A drive that does not number its files, such as WebDAV, gives them all one of these.
  const bool is_missing = (id.number == 0 && id.high_number == 0) || id.number == UINT64_MAX;
  return is_missing ? std::nullopt : std::optional(id);
}

/// Symbolic links and junctions stand for another name. Other reparse points, such as a cloud's, are ordinary files.
FileType type_of(HANDLE file, DWORD attributes) {
  FILE_ATTRIBUTE_TAG_INFO tag{};
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && ask(file, FileAttributeTagInfo, tag) &&
      IsReparseTagNameSurrogate(tag.ReparseTag)) {
    return FileType::link;
  }
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileType::directory : FileType::regular;
}

/// A server may refuse more in one call.
DWORD size_for_one_call(Bytes bytes) { return static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 16 << 20)); }

std::size_t read_from(const Descriptor& file, MutableBytes buffer, OVERLAPPED* offset) {
  DWORD count = 0;
  if (ReadFile(handle_of(file), buffer.data(), size_for_one_call(buffer), &count, offset)) return count;
  if (GetLastError() == ERROR_HANDLE_EOF) return 0;
  throw last_failure(file.name(), "read");
}

std::optional<std::uint64_t> seek(const Descriptor& file, std::uint64_t distance, DWORD origin) {
  LARGE_INTEGER position{};
  if (!SetFilePointerEx(handle_of(file), std::bit_cast<LARGE_INTEGER>(distance), &position, origin))
    return std::nullopt;
  return position.QuadPart;
}

}  // namespace

Descriptor windows::duplicate(HANDLE handle, const std::string& name) {
  HANDLE process = GetCurrentProcess();
  HANDLE copy = nullptr;
  SetLastError(ERROR_INVALID_HANDLE);
  // INVALID_HANDLE_VALUE would be taken for this process, which has the same number.
  const bool has_copy = handle != INVALID_HANDLE_VALUE &&
                        DuplicateHandle(process, handle, process, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
  return owning(has_copy ? copy : INVALID_HANDLE_VALUE, name);
}

Descriptor::Descriptor(Native opened, std::string name, const char* action) : native_(opened), name_(std::move(name)) {
  if (opened == kClosed) throw last_failure(name_, action);
}

Descriptor::~Descriptor() {
  if (native_ != kClosed) CloseHandle(handle_of(*this));
}

Descriptor Descriptor::duplicate() const { return windows::duplicate(handle_of(*this), name_); }

FileStatus Descriptor::status() const {
  HANDLE file = handle_of(*this);
  FileStatus status;
  if (const DWORD kind = GetFileType(file); kind != FILE_TYPE_DISK) {
    status.type = kind == FILE_TYPE_PIPE ? FileType::pipe : FileType::character_device;
    return status;
  }
  FILE_STANDARD_INFO standard{};
  FILE_BASIC_INFO basic{};
  if (!ask(file, FileStandardInfo, standard) || !ask(file, FileBasicInfo, basic)) throw last_failure(name_, "examine");
  status.type = type_of(file, basic.FileAttributes);
  status.id = id_of(file);
  status.size = static_cast<std::uint64_t>(standard.EndOfFile.QuadPart);
  status.links = standard.NumberOfLinks;
  status.times = {time_from(basic.LastAccessTime), time_from(basic.LastWriteTime), time_from(basic.ChangeTime)};
  status.mode = basic.FileAttributes;
  return status;
}

bool Descriptor::is_terminal() const { return windows::is_console(handle_of(*this)); }

std::size_t Descriptor::read(MutableBytes buffer) const { return read_from(*this, buffer, nullptr); }

std::size_t Descriptor::read_at(std::uint64_t offset, MutableBytes buffer) const {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return read_from(*this, buffer, &place);
}

void Descriptor::write(Bytes bytes) const {
  if (is_terminal()) {
    if (windows::write_console(handle_of(*this), {reinterpret_cast<const char*>(bytes.data()), bytes.size()})) return;
    throw last_failure(name_, "write");
  }
  for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
    if (WriteFile(handle_of(*this), bytes.data(), size_for_one_call(bytes), &count, nullptr)) continue;
    const DWORD error = GetLastError();
    if (error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE || error == ERROR_PIPE_NOT_CONNECTED) throw ClosedPipe{};
    throw last_failure(name_, "write");
  }
}

std::optional<std::uint64_t> Descriptor::position() const { return seek(*this, 0, FILE_CURRENT); }

std::optional<std::uint64_t> Descriptor::seek_to_end() const { return seek(*this, 0, FILE_END); }

// Only a file that is marked as sparse gets holes. Where that fails, the file system writes the zeros.
void Descriptor::skip_to(std::uint64_t position) const {
  DWORD unused = 0;
  DeviceIoControl(handle_of(*this), FSCTL_SET_SPARSE, nullptr, 0, nullptr, 0, &unused, nullptr);
  if (!seek(*this, position, FILE_BEGIN)) throw last_failure(name_, "write");
}

void Descriptor::resize(std::uint64_t size) const {
  if (!seek(*this, size, FILE_BEGIN) || !SetEndOfFile(handle_of(*this))) throw last_failure(name_, "write");
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
bool Descriptor::reserve(std::uint64_t /*size*/) const { return true; }

void Descriptor::sync() const {
  if (FlushFileBuffers(handle_of(*this))) return;
  if (GetLastError() != ERROR_INVALID_FUNCTION && GetLastError() != ERROR_NOT_SUPPORTED)
    throw last_failure(name_, "sync");
}

// Flushing a file or a folder also writes the journal, which holds its name.
void Descriptor::sync_entry_in(const std::string& /*folder*/) const { sync(); }

void Descriptor::close() {
  const BOOL has_closed = CloseHandle(handle_of(*this));
  native_ = kClosed;
  if (!has_closed) throw last_failure(name_, "close");
}

}  // namespace huff::cli
