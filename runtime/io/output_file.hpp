// Output files. A path means what it does to open(2) and the shell: links are followed, and a file
// keeps its mode and owner. But a regular file changes only once all its bytes have been written.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/io/output.hpp"

namespace boustro::runtime {

// "-" is the given descriptor.
inline std::optional<struct stat> status_of(const std::string& path, int standard) {
  struct stat status = {};
  const int result = path == "-" ? fstat(standard, &status) : stat(path.c_str(), &status);
  return result == 0 ? std::optional(status) : std::nullopt;
}

inline bool is_same_file(const std::optional<struct stat>& a, const std::optional<struct stat>& b) {
  return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

// Refuses an output that would replace one of the command's inputs.
inline void protect_input(const std::string& input, const std::string& output) {
  const std::optional<struct stat> to = status_of(output, STDOUT_FILENO);
  if (to && S_ISREG(to->st_mode) && is_same_file(status_of(input, STDIN_FILENO), to)) {
    throw Failure("the output " + printable(output) +
                  " would overwrite the input; choose another name");
  }
}

// Whether what is printed would land among the bytes of this output.
inline bool is_standard_output(const std::string& path) {
  const std::optional<struct stat> to = status_of(path, STDOUT_FILENO);
  return path == "-" ||
         (to && !S_ISCHR(to->st_mode) && is_same_file(to, status_of("-", STDOUT_FILENO)));
}

inline std::string folder_of(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}

// The number of a descriptor of this process, if the path is its entry in /proc.
inline std::optional<int> descriptor_at(const std::string& path) {
  const std::string name = path.substr(folder_of(path).size());
  const bool is_number = !name.empty() && name.size() < 10 &&
                         name.find_first_not_of("0123456789") == std::string::npos;
  if (is_number &&
      is_same_file(status_of(folder_of(path) + ".", -1), status_of("/proc/self/fd", -1))) {
    return std::stoi(name);
  }
  return std::nullopt;
}

// Where a chain of links ends, whether a file is there or not. It stops at a descriptor.
inline std::string follow_links(std::string path) {
  constexpr int most_links = 40;
  std::array<char, PATH_MAX> target = {};
  for (int links = 0; links < most_links && !descriptor_at(path); ++links) {
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0) {
      break;
    }
    path = (target[0] == '/' ? "" : folder_of(path))
               .append(target.data(), static_cast<std::size_t>(length));
  }
  return path;
}

// The bytes go to a file without a name where the system allows it, so that even a killed process
// leaves nothing. Descriptors, devices, pipes and "-" are written directly.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path, mode_t mode = 0666)
      : name_(path),
        target_(follow_links(path)),
        temporary_(folder_of(target_) + ".boustro-" + std::to_string(getpid()) + "-" +
                   std::to_string(reinterpret_cast<std::uintptr_t>(this))) {
    struct stat old = {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    const bool is_absent = !exists && errno == ENOENT;
    if (const std::optional<int> number = path == "-" ? STDOUT_FILENO : descriptor_at(target_)) {
      file_ = fcntl(*number, F_DUPFD_CLOEXEC, 0);
    } else if (is_absent) {
      open_temporary(mode);
    } else if (!exists || !S_ISREG(old.st_mode)) {
      file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) == 0) {
      open_replacement(old, mode);
    }
    if (file_ < 0) {
      const Failure failure = system_failure("write", name_);
      drop_temporary();
      throw Failure(failure);
    }
  }
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() { drop_temporary(); }

  void write(std::string_view bytes) { write_all(file_, bytes, name_); }

  void commit() {
    // Closing a copy reports the errors that network file systems hold back.
    if (way_ != Way::direct && (close(dup(file_)) != 0 ||
                                !(way_ == Way::rename ? rename_temporary() : copy_temporary()))) {
      throw system_failure("write", name_);
    }
  }

 private:
  enum class Way { direct, rename, copy };

  void open_temporary(mode_t mode) {
    way_ = Way::rename;
    for (auto& slot : temporary_files) {
      const char* vacant = nullptr;
      if (slot.compare_exchange_strong(vacant, temporary_.c_str())) {
        break;
      }
    }
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
      file_ = open((folder_of(target_) + ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    }
#endif
    if (file_ < 0) {
      file_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
      named_ = file_ >= 0;
    }
  }

  // A new file cannot take the place of one that has other names, another owner or a closed folder.
  // Then the bytes wait in the folder for temporary files, and are copied at the end.
  void open_replacement(const struct stat& old, mode_t mode) {
    // Whoever may read a program may run it.
    mode_ = (old.st_mode & 0777) | ((old.st_mode & 0444) >> 2 & mode & 0111);
    if (old.st_nlink == 1) {
      open_temporary(0600);
      if (file_ >= 0 && fchown(file_, old.st_uid, old.st_gid) == 0 && fchmod(file_, mode_) == 0) {
        return;
      }
      drop_temporary();
    }
    way_ = Way::copy;
    if (std::FILE* const spare = std::tmpfile()) {
      file_ = fcntl(fileno(spare), F_DUPFD_CLOEXEC, 0);
      std::fclose(spare);
    }
  }

  bool rename_temporary() {
    const std::string link = "/proc/self/fd/" + std::to_string(file_);
    named_ = named_ ||
             linkat(AT_FDCWD, link.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) == 0;
    if (!named_ || rename(temporary_.c_str(), target_.c_str()) != 0) {
      return false;
    }
    named_ = false;
    return true;
  }

  // Room is reserved first and signals wait, so that the copy does not stop half way.
  bool copy_temporary() const {
    const int target = open(target_.c_str(), O_RDWR | O_CLOEXEC);
    const off_t size = lseek(file_, 0, SEEK_END);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool is_done = target >= 0 && (size == 0 || (errno = posix_fallocate(target, 0, size)) == 0);
    std::array<char, 16384> bytes = {};
    for (off_t at = 0; is_done && at < size;) {
      const ssize_t count = pread(file_, bytes.data(), bytes.size(), at);
      is_done =
          count > 0 && pwrite(target, bytes.data(), static_cast<std::size_t>(count), at) == count;
      at += count;
    }
    is_done = is_done && ftruncate(target, size) == 0;
    const int error = errno;
    fchmod(target, mode_);
    close(target);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    errno = error;
    return is_done;
  }

  void drop_temporary() {
    close(file_);
    file_ = -1;
    if (named_) {
      unlink(temporary_.c_str());
    }
    named_ = false;
    for (auto& slot : temporary_files) {
      const char* mine = temporary_.c_str();
      slot.compare_exchange_strong(mine, nullptr);
    }
  }

  std::string name_;
  std::string target_;
  std::string temporary_;
  int file_ = -1;
  Way way_ = Way::direct;
  mode_t mode_ = 0;
  bool named_ = false;
};

inline void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace boustro::runtime
