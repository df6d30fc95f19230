#include "support/process.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <filesystem>
#include <optional>

#include "boustro/error.hpp"
#include "runtime/io/input.hpp"
#include "runtime/io/output_file.hpp"
#include "support/work.hpp"

namespace boustro {
namespace {

using runtime::interrupts;

std::atomic<int> pending_signal = 0;

// Holds interrupts back while it lives, and delivers one that came when it ends.
class DeferredSignals {
 public:
  DeferredSignals() {
    struct sigaction note = {};
    note.sa_handler = [](int number) {
      pending_signal = number;
    };
    for (std::size_t at = 0; at < interrupts.size(); ++at) {
      sigaction(interrupts.at(at), nullptr, &before_.at(at));
      if (before_.at(at).sa_handler != SIG_IGN) {
        sigaction(interrupts.at(at), &note, nullptr);
      }
    }
    // If this signal is ignored, the system discards a child's status.
    on_child_ = std::signal(SIGCHLD, SIG_DFL);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() {
    std::signal(SIGCHLD, on_child_);
    for (std::size_t at = 0; at < interrupts.size(); ++at) {
      sigaction(interrupts.at(at), &before_.at(at), nullptr);
    }
    if (const int number = pending_signal.exchange(0); number != 0) {
      std::raise(number);
    }
  }

 private:
  std::array<struct sigaction, interrupts.size()> before_ = {};
  void (*on_child_)(int);
};

class TemporaryFolder {
 public:
  TemporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    path_ = std::filesystem::absolute(parent + "/boustro-XXXXXX");
    if (mkdtemp(path_.data()) == nullptr) {
      throw runtime::system_failure("make a temporary folder in", parent);
    }
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string file(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

std::vector<char*> as_argument_list(std::vector<std::string>& words) {
  std::vector<char*> list;
  list.reserve(words.size() + 1);
  for (std::string& word : words) {
    list.push_back(word.data());
  }
  list.push_back(nullptr);
  return list;
}

// Starts a process in a group of its own, with the usual signal settings. Gives an error number.
int start(pid_t& child, std::vector<std::string> words, std::vector<std::string> environment,
          const posix_spawn_file_actions_t& files) {
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  const int error =
      posix_spawnp(&child, words[0].c_str(), &files, &attributes, as_argument_list(words).data(),
                   as_argument_list(environment).data());
  posix_spawnattr_destroy(&attributes);
  return error;
}

// A shell that waits for a pipe from this process to close. If a signal that cannot be caught ends
// this process first, the shell ends the child's group and removes the folder.
class Watchdog {
 public:
  Watchdog(pid_t group, const TemporaryFolder& folder) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      return;
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends_[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    const std::string script = R"(read -r line; kill -s KILL -- "-$1"; rm -rf -- "$2")";
    if (start(shell_, {"/bin/sh", "-c", script, "sh", std::to_string(group), folder.file("")}, {},
              files) != 0) {
      shell_ = 0;
    }
    posix_spawn_file_actions_destroy(&files);
  }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() {
    if (shell_ > 0) {
      kill(shell_, SIGKILL);
      while (waitpid(shell_, nullptr, 0) < 0 && errno == EINTR) {
      }
    }
    close(ends_[0]);
    close(ends_[1]);
  }

 private:
  std::array<int, 2> ends_ = {-1, -1};
  pid_t shell_ = 0;
};

// The child's own temporary files go to our folder, and its helpers into a group that we can end.
pid_t spawn(const ToolRun& run, const TemporaryFolder& folder) {
  std::vector<std::string> words = run.command;
  words.insert(words.end(), {folder.file(run.input_name), "-o", folder.file("output")});
  std::vector<std::string> environment = {"TMPDIR=" + folder.file("")};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("TMPDIR=")) {
      environment.emplace_back(*variable);
    }
  }
  const std::string log = folder.file("log");
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int error = start(child, words, environment, files);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    throw Error(fmt::format("cannot run {}, {}: {}; {}", run.role, runtime::quoted_text(words[0]),
                            std::generic_category().message(error), run.remedy));
  }
  return child;
}

// Polls, since a signal may arrive just before a blocking wait or on another thread.
int wait_for(pid_t child, const TemporaryFolder& folder) {
  constexpr useconds_t poll_interval = 5000;
  const Watchdog watchdog(child, folder);
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(child, &status, WNOHANG)) != child;
       usleep(poll_interval)) {
    if (ended < 0) {
      throw runtime::system_failure("wait for", "a child process");
    }
    if (pending_signal != 0) {
      kill(-child, SIGKILL);
    }
    try {
      check_cancel();
    } catch (...) {
      kill(-child, SIGKILL);
      waitpid(child, nullptr, 0);
      throw;
    }
  }
  return status;
}

}  // namespace

std::string run_tool(const ToolRun& run) {
  // The library leaves its host's signals alone, and relies on the watchdog.
  std::optional<DeferredSignals> deferred;
  if (runtime::handles_signals) {
    deferred.emplace();
  }
  const TemporaryFolder folder;
  runtime::write_file(folder.file(run.input_name), run.input);
  const int status = wait_for(spawn(run, folder), folder);
  if (status != 0 || !std::filesystem::exists(folder.file("output"))) {
    constexpr std::size_t most_shown = 2000;
    const std::string log =
        runtime::Input(folder.file("log")).read_all(most_shown).substr(0, most_shown);
    const std::string how = WIFSIGNALED(status)
                                ? fmt::format("was ended by signal {}", WTERMSIG(status))
                                : fmt::format("failed with status {}", WEXITSTATUS(status));
    throw Error(fmt::format("{}, {}, {}{}{}", run.role, runtime::quoted_text(run.command[0]),
                            status == 0 ? "wrote no output" : how, log.empty() ? "" : ":\n", log));
  }
  return runtime::Input(folder.file("output")).read_all();
}

}  // namespace boustro
