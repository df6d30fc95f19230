#include "tests/fuzz/harness.hpp"

#include <sys/mman.h>

#include "runtime/io/input.hpp"
#include "runtime/io/output.hpp"

namespace boustro::fuzz {

void require(bool promise, const std::string& what) {
  if (!promise) {
    runtime::report("broken promise: " + what);
    std::abort();
  }
}

std::size_t small_memory_limit(std::string_view input) {
  const std::size_t hash = std::hash<std::string_view>()(input);
  return 1 + ((hash >> 8) % memory_limit >> hash % 16);
}

unsigned take_byte(std::string_view& input) {
  const unsigned byte = input.empty() ? 0U : static_cast<unsigned char>(input[0]);
  input.remove_prefix(input.empty() ? 0 : 1);
  return byte;
}

std::string_view take_line(std::string_view& input) {
  const std::string_view line = input.substr(0, input.find('\n'));
  input.remove_prefix(std::min(line.size() + 1, input.size()));
  return line;
}

MemoryFile::MemoryFile(std::string_view bytes) : file_(memfd_create("fuzz", 0)) {
  runtime::write_all(file_, bytes, "memory");
}

MemoryFile::~MemoryFile() {
  close(file_);
}

std::string MemoryFile::path() const {
  return "/proc/self/fd/" + std::to_string(file_);
}

void MemoryFile::capture(const std::function<void()>& command) const {
  const int before = dup(STDOUT_FILENO);
  dup2(file_, STDOUT_FILENO);
  try {
    command();
  } catch (const runtime::Failure& failure) {
    runtime::report(failure.what());
  }
  dup2(before, STDOUT_FILENO);
  close(before);
}

std::string MemoryFile::contents() const {
  return runtime::Input(path()).read_all();
}

}  // namespace boustro::fuzz
