// Text next to pages that fault when they are read.
#pragma once

#include <sys/mman.h>

#include <cstring>
#include <string_view>

namespace boustro::testing {

class GuardedText {
 public:
  GuardedText()
      : pages_(static_cast<char*>(
            mmap(nullptr, room + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    mprotect(pages_ + page, room, PROT_READ | PROT_WRITE);
  }
  GuardedText(const GuardedText&) = delete;
  GuardedText& operator=(const GuardedText&) = delete;
  ~GuardedText() { munmap(pages_, room + 2 * page); }

  // The length sets the alignment of the start.
  std::string_view at_end(std::string_view text) { return place(text, room - text.size()); }
  std::string_view at_start(std::string_view text) { return place(text, 0); }

 private:
  static constexpr std::size_t page = 1 << 16;
  static constexpr std::size_t room = 1 << 21;

  std::string_view place(std::string_view text, std::size_t offset) {
    std::memcpy(pages_ + page + offset, text.data(), text.size());
    return {pages_ + page + offset, text.size()};
  }

  char* pages_;
};

}  // namespace boustro::testing
