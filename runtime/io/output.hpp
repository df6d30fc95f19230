// Standard output, and files that appear whole or not at all.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <string>
#include <string_view>

#include "runtime/io/failure.hpp"

namespace boustro::runtime {

// Unlike a bad input file, it is no use going on after this.
struct OutputFailure : Failure {
  explicit OutputFailure(const Failure& failure) : Failure(failure) {}
};

inline void write_all(int file, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = write(file, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      throw OutputFailure(system_failure("write", name));
    }
    bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
  }
}

inline void print(std::string_view text) {
  write_all(STDOUT_FILENO, text, "to standard output");
}

// Refuses an output that would replace one of the command's inputs.
inline void protect_input(const std::string& input, const std::string& output) {
  struct stat from = {};
  struct stat to = {};
  if (stat(input.c_str(), &from) == 0 && stat(output.c_str(), &to) == 0 && S_ISREG(to.st_mode) &&
      from.st_dev == to.st_dev && from.st_ino == to.st_ino) {
    throw Failure("the output " + printable(output) +
                  " would overwrite the input; choose another name");
  }
}

// The bytes go to a file without a name where the system allows it, so that even a killed process
// leaves nothing. Devices, pipes and "-" are written directly.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path, mode_t mode = 0666)
      : name_(path), target_(resolve_links(path)) {
    struct stat status = {};
    direct_ = path == "-" || (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode));
    temporary_ = target_.substr(0, target_.rfind('/') + 1) + ".boustro-" +
                 std::to_string(getpid()) + "-" +
                 std::to_string(reinterpret_cast<std::uintptr_t>(this));
    if (direct_) {
      file_ = path == "-" ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
      open_temporary(mode);
    }
    if (file_ < 0) {
      forget_temporary();
      throw system_failure("write", name_);
    }
  }
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() {
    close(file_);
    if (named_) {
      unlink(temporary_.c_str());
    }
    forget_temporary();
  }

  void write(std::string_view bytes) { write_all(file_, bytes, name_); }

  void commit() {
    if (direct_) {
      return;
    }
    // Closing a copy reports the errors that network file systems hold back.
    if (close(dup(file_)) != 0 || !give_name() ||
        rename(temporary_.c_str(), target_.c_str()) != 0) {
      throw system_failure("write", name_);
    }
    named_ = false;
  }

 private:
  static std::string resolve_links(const std::string& path) {
    std::array<char, PATH_MAX> resolved = {};
    return realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : path;
  }

  void open_temporary(mode_t mode) {
    for (auto& slot : temporary_files) {
      const char* vacant = nullptr;
      if (slot.compare_exchange_strong(vacant, temporary_.c_str())) {
        break;
      }
    }
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
      const std::string folder = target_.substr(0, target_.rfind('/') + 1) + ".";
      file_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    }
#endif
    if (file_ < 0) {
      file_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
      named_ = file_ >= 0;
    }
  }

  bool give_name() {
    const std::string link = "/proc/self/fd/" + std::to_string(file_);
    named_ = named_ ||
             linkat(AT_FDCWD, link.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) == 0;
    return named_;
  }

  void forget_temporary() {
    for (auto& slot : temporary_files) {
      const char* mine = temporary_.c_str();
      slot.compare_exchange_strong(mine, nullptr);
    }
  }

  std::string name_;
  std::string target_;
  std::string temporary_;
  int file_ = -1;
  bool direct_ = false;
  bool named_ = false;
};

inline void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace boustro::runtime
