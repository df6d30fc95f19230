// Errors of the commands, and what a process does about signals.
#pragma once

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <system_error>

#include "runtime/io/text.hpp"

namespace boustro::runtime {

constexpr int error_status = 2;

// what() is the whole diagnostic.
class Failure : public std::runtime_error {
 public:
  explicit Failure(const std::string& cause)
      : std::runtime_error("error: " + cause), cause_(cause) {}
  Failure(const std::string& place, const std::string& cause)
      : std::runtime_error(place + ": error: " + cause), cause_(cause) {}

  const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

inline Failure system_failure(const std::string& action, const std::string& path,
                              int code = errno) {
  return Failure("cannot " + action + " " + printable(path) + ": " +
                 std::generic_category().message(code));
}

inline void report(const std::string& message) {
  std::fputs((message + "\n").c_str(), stderr);
}

// Named temporary files, which a signal must not leave behind.
inline std::array<std::atomic<const char*>, 4> temporary_files;

inline void clean_up_and_say(std::string_view message) {
  for (const auto& slot : temporary_files) {
    if (const char* path = slot.load()) {
      unlink(path);
    }
  }
  [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
}

// Ends by the signal itself, so that a calling shell or build stops too.
inline void die_of(int number) {
  clean_up_and_say(number == SIGPIPE ? "" : "error: interrupted\n");
  std::signal(number, SIG_DFL);
  std::raise(number);
}

inline void die_of_lost_page(int /*number*/) {
  clean_up_and_say("error: an input file shrank, or its device failed, while it was read\n");
  _exit(error_status);
}

// Those that others send to end a process, and that it can catch.
constexpr std::array interrupts = {SIGINT,  SIGTERM, SIGHUP,    SIGQUIT, SIGUSR1,
                                   SIGUSR2, SIGALRM, SIGVTALRM, SIGXCPU};

// True in our own programs, and false in the library.
inline bool handles_signals = false;

inline void handle_signals() {
  handles_signals = true;
  for (const int number : interrupts) {
    if (std::signal(number, die_of) == SIG_IGN) {
      std::signal(number, SIG_IGN);
    }
  }
  std::signal(SIGPIPE, die_of);
  std::signal(SIGBUS, die_of_lost_page);
  // A file-size limit then fails a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
}

// Runs a command, and turns its exceptions into a message and a status.
template <class Command>
int report_errors(Command command) {
  try {
    return command();
  } catch (const std::bad_alloc&) {
    report("error: out of memory; the system's limit is lower than this job needs");
  } catch (const std::system_error& error) {
    report(std::string("error: ") + error.what());
  } catch (const std::exception& error) {
    report(error.what());
  }
  return error_status;
}

}  // namespace boustro::runtime
