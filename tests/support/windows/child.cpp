#include "support/windows/child.hpp"

#include <windows.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <functional>
#include <future>
#include <ios>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace huff::test {
namespace {

namespace fs = std::filesystem;

void close_if_open(HANDLE& handle) {
  if (handle != nullptr) CloseHandle(std::exchange(handle, nullptr));
}

std::string read_some(HANDLE pipe) {
  std::array<char, 65536> piece{};
  DWORD count = 0;
  ReadFile(pipe, piece.data(), piece.size(), &count, nullptr);
  return {piece.data(), count};
}

std::string drain(HANDLE pipe) {
  std::string all;
  for (std::string piece; !(piece = read_some(pipe)).empty();) all += piece;
  return all;
}

}  // namespace

fs::path path_of(const std::string& name) { return std::u8string(name.begin(), name.end()); }

Child::Child(const std::string& arguments, const Options& options) {
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  if (options.is_on_console) {
    for (const auto& [handle, name] : {std::pair{&start.hStdInput, L"CONIN$"}, std::pair{&start.hStdOutput, L"CONOUT$"},
                                       std::pair{&start.hStdError, L"CONOUT$"}}) {
      *handle = CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                            OPEN_EXISTING, 0, nullptr);
    }
  } else {
    EXPECT_TRUE(CreatePipe(&start.hStdInput, &in_, nullptr, 0) && CreatePipe(&out_, &start.hStdOutput, nullptr, 0) &&
                CreatePipe(&err_, &start.hStdError, nullptr, 0));
  }
  const std::array inherited{start.hStdInput, start.hStdOutput, start.hStdError};
  for (HANDLE handle : inherited) SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  std::wstring line = path_of('"' + options.program + "\" " + arguments).wstring();
  PROCESS_INFORMATION started{};
  EXPECT_TRUE(CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, options.creation_flags, nullptr, nullptr,
                             &start, &started));
  process_ = started.hProcess;
  CloseHandle(started.hThread);
  for (HANDLE handle : inherited) CloseHandle(handle);
}

Child::~Child() {
  TerminateProcess(process_, 1);
  for (HANDLE* handle : {&process_, &in_, &out_, &err_}) close_if_open(*handle);
}

void Child::send(const Data& input) const {
  DWORD count = 0;
  WriteFile(in_, input.data(), static_cast<DWORD>(input.size()), &count, nullptr);
}

std::string Child::receive() const { return read_some(out_); }

void Child::close_stdout() { close_if_open(out_); }

Outcome Child::wait() {
  std::future<std::string> err = std::async(std::launch::async, drain, err_);
  const std::string out = drain(out_);
  DWORD status = 0;
  WaitForSingleObject(process_, INFINITE);
  GetExitCodeProcess(process_, &status);
  return {static_cast<int>(status), out, err.get()};
}

Outcome Child::finish(const Data& input) {
  const std::future<void> sent = std::async(std::launch::async, [&] {
    send(input);
    close_if_open(in_);
  });
  return wait();
}

bool eventually(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 6000 && !condition(); ++tries) Sleep(10);
  return condition();
}

void InFolder::SetUp() {
  folder_ = fs::temp_directory_path() /
            ("huff-test-" + std::to_string(GetCurrentProcessId()) + '-' + std::to_string(GetTickCount64()));
  ASSERT_TRUE(fs::create_directory(folder_));
  fs::current_path(folder_);
}

void InFolder::TearDown() {
  fs::current_path(folder_.parent_path());
  fs::remove_all(folder_);
}

void InFolder::put(const std::string& name, const Data& contents) {
  std::ofstream(path_of(name), std::ios::binary) << text_of(contents);
}

Data InFolder::get(const std::string& name) {
  std::ostringstream contents;
  contents << std::ifstream(path_of(name), std::ios::binary).rdbuf();
  return data_of(contents.str());
}

std::vector<std::string> InFolder::listing(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(path_of(folder))) {
    const std::u8string name = entry.path().filename().u8string();
    names.emplace_back(name.begin(), name.end());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace huff::test
