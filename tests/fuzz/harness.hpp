// What the fuzz targets share.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace boustro::fuzz {

// Small, so that the fuzzer spends its time on many inputs and meets the limits too.
constexpr std::size_t memory_limit = std::size_t{4} << 20;

// From that limit down to a few bytes, by a hash of the input, so that any pass may meet it.
std::size_t small_memory_limit(std::string_view input);

// Aborts, which the fuzzer takes for a finding.
void require(bool promise, const std::string& what);

// Takes the input's first byte, or gives 0 at its end.
unsigned take_byte(std::string_view& input);
// Takes the input's first line, and drops the LF.
std::string_view take_line(std::string_view& input);

// A file in memory, with a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes = {});
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  std::string path() const;
  // Runs the command with its standard output in this file.
  void capture(const std::function<void()>& command) const;
  std::string contents() const;

 private:
  int file_;
};

}  // namespace boustro::fuzz
