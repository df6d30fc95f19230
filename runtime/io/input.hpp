// Reads a file or a pipe a window at a time, so that memory does not grow with it.
#pragma once

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>

#include "runtime/base/span.hpp"
#include "runtime/io/failure.hpp"
#include "runtime/io/output.hpp"

namespace boustro::runtime {

class Input {
 public:
  static constexpr size_t window = size_t{32} << 20;

  // "-" is standard input.
  explicit Input(const std::string& path)
      : name_(path == "-" ? "(standard input)" : path),
        file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    struct stat status = {};
    if (file_ < 0 || fstat(file_, &status) != 0) {
      throw system_failure("read", name_);
    }
    if (S_ISDIR(status.st_mode)) {
      close(file_);
      throw system_failure("read", name_, EISDIR);
    }
    // Files under /proc and /sys are regular, but their sizes mean nothing.
    char last = 0;
    seekable_ = S_ISREG(status.st_mode) && status.st_size > 0 && lseek(file_, 0, SEEK_CUR) == 0 &&
                pread(file_, &last, 1, status.st_size - 1) == 1;
    size_ = seekable_ ? static_cast<u64>(status.st_size) : 0;
#ifdef F_SETPIPE_SZ
    if (S_ISFIFO(status.st_mode)) {
      fcntl(file_, F_SETPIPE_SZ, static_cast<int>(block));
    }
#endif
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() {
    // Standard input is shared, so the next reader goes on after what this one has taken.
    if (seekable_) {
      lseek(file_, static_cast<off_t>(furthest_), SEEK_SET);
    }
    close(file_);
  }

  const std::string& name() const { return name_; }
  bool seekable() const { return seekable_; }
  u64 size() const { return size_; }
  void seek(u64 offset) { offset_ = std::min(offset, size_); }

  // The next bytes, valid until the next call; none at the end. A pipe gives what it has now.
  std::string_view next(size_t most = window) {
    return seekable_ ? take(most, block) : read_some(std::min(most, block));
  }

  // The same for a seekable file, with fewer bytes only at its end.
  std::string_view next_whole(size_t length) { return take(length, length); }

  std::string_view at(u64 offset, size_t length) {
    seek(offset);
    return next_whole(length);
  }

  // What keeps these bytes valid past the next call. Null unless they are mapped.
  std::shared_ptr<const void> keeper_of(const void* bytes) const {
    const auto offset =
        reinterpret_cast<std::uintptr_t>(bytes) - reinterpret_cast<std::uintptr_t>(mapped_.data());
    return offset < mapped_.size() ? mapping_ : nullptr;
  }

  // Ends the use of the last bytes. The tail of a page that was cut off reads as zeros, without a
  // signal, so the size is looked at again before anyone trusts a result.
  void release() {
    struct stat status = {};
    mapping_ = nullptr;
    if (has_mapped_ && fstat(file_, &status) == 0 && static_cast<u64>(status.st_size) < offset_) {
      throw shrank();
    }
  }

  // Stops once it has more than `limit` bytes.
  std::string read_all(size_t limit = SIZE_MAX) {
    std::string all;
    for (std::string_view bytes = next(); !bytes.empty() && all.size() <= limit; bytes = next()) {
      all += bytes;
    }
    return all;
  }

 private:
  static constexpr size_t block = size_t{1} << 20;

  Failure shrank() const { return Failure(printable(name_) + " shrank while it was read"); }

  // Where the bytes cannot be mapped, it reads fewer.
  std::string_view take(size_t most, size_t most_read) {
    release();
    const auto length = static_cast<size_t>(std::min<u64>(most, size_ - offset_));
    const std::string_view bytes =
        length < block / 4 || !map(length) ? read_at(std::min(length, most_read)) : mapped_;
    offset_ += bytes.size();
    furthest_ = std::max(furthest_, offset_);
    return bytes;
  }

  std::string_view read_some(size_t most) {
    buffer_.resize(block);
    ssize_t count = 0;
    do {
      count = read(file_, buffer_.data(), most);
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
      throw system_failure("read", name_);
    }
    return {buffer_.data(), static_cast<size_t>(count)};
  }

  std::string_view read_at(size_t length) {
    buffer_.resize(length);
    for (size_t done = 0; done < length;) {
      const ssize_t count =
          pread(file_, &buffer_[done], length - done, static_cast<off_t>(offset_ + done));
      if (count == 0) {
        throw shrank();
      }
      if (count < 0 && errno != EINTR) {
        throw system_failure("read", name_);
      }
      done += static_cast<size_t>(std::max<ssize_t>(count, 0));
    }
    return buffer_;
  }

  bool map(size_t length) {
    const auto lead = static_cast<size_t>(offset_ % static_cast<u64>(sysconf(_SC_PAGESIZE)));
    void* address = mmap(nullptr, lead + length, PROT_READ, MAP_SHARED, file_,
                         static_cast<off_t>(offset_ - lead));
    if (address == MAP_FAILED) {
      return false;
    }
    mapping_ = std::shared_ptr<void>(address,
                                     [size = lead + length](void* start) { munmap(start, size); });
    has_mapped_ = true;
    mapped_ = {static_cast<const char*>(address) + lead, length};
    return true;
  }

  std::string name_;
  int file_;
  bool seekable_ = false;
  u64 size_ = 0;
  u64 offset_ = 0;
  u64 furthest_ = 0;
  std::shared_ptr<const void> mapping_;
  bool has_mapped_ = false;
  std::string_view mapped_;
  std::string buffer_;
};

// Opens a file and calls use(input). A file that cannot be read gets a message and gives false, so
// that a command can go on with the next, as grep does.
template <class Use>
bool try_input(const std::string& path, Use use) {
  try {
    Input input(path);
    use(input);
    return true;
  } catch (const OutputFailure&) {
    throw;
  } catch (const Failure& failure) {
    report(failure.what());
    return false;
  }
}

}  // namespace boustro::runtime
