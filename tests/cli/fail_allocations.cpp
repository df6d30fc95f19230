// Preloaded into a command, this fails each of its allocations in turn. At each one the process
// forks: the child goes on without the memory, and the parent waits for it and then goes on with.
//
// A child that does not end with status 2 leaves its output in `ended-STATUS-NUMBER`. The first
// FAIL_SKIP allocations are passed over, and the file `allocations` gets the number of all.
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): glibc's names
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);
void* __libc_memalign(size_t alignment, size_t size);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace {

bool is_armed = false;
bool is_child = false;
long allocations = 0;
long skipped = 0;

void redirect(int file, const char* path) {
  const int opened = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  dup2(opened, file);
  close(opened);
}

bool fails() {
  if (!is_armed || is_child || ++allocations <= skipped) {
    return false;
  }
  const pid_t child = fork();
  if (child == 0) {
    is_child = true;
    alarm(30);
    redirect(STDOUT_FILENO, "child-output");
    redirect(STDERR_FILENO, "/dev/null");
    errno = ENOMEM;
    return true;
  }
  int status = 0;
  waitpid(child, &status, 0);
  status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  if (status != 2) {
    std::array<char, 64> name = {};
    std::snprintf(name.data(), name.size(), "ended-%d-%ld", status, allocations);
    std::rename("child-output", name.data());
  }
  return false;
}

[[gnu::destructor]] void write_count() {
  if (is_armed && !is_child) {
    is_armed = false;
    dprintf(open("allocations", O_WRONLY | O_CREAT | O_TRUNC, 0600), "%ld\n", allocations);
  }
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's are reserved names
extern "C" {

// `main` sets its handlers first. Before it, nothing could catch an exception.
sighandler_t signal(int number, sighandler_t handler) noexcept {
  static const auto original = reinterpret_cast<decltype(&signal)>(dlsym(RTLD_NEXT, "signal"));
  const char* const skip = std::getenv("FAIL_SKIP");
  skipped = skip != nullptr ? std::strtol(skip, nullptr, 10) : 0;
  is_armed = true;
  return original(number, handler);
}

// The product's handlers would wait for the very step that is allocating.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
int __register_atfork(void (* /*prepare*/)(), void (* /*parent*/)(), void (* /*child*/)(),
                      void* /*library*/) {
  return 0;
}

void* malloc(size_t size) noexcept {
  return fails() ? nullptr : __libc_malloc(size);
}

void* calloc(size_t count, size_t size) noexcept {
  return fails() ? nullptr : __libc_calloc(count, size);
}

void* realloc(void* block, size_t size) noexcept {
  return fails() ? nullptr : __libc_realloc(block, size);
}

void* aligned_alloc(size_t alignment, size_t size) noexcept {
  return fails() ? nullptr : __libc_memalign(alignment, size);
}

}  // extern "C"
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
