#include "support/process.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <filesystem>

#include "boustro/error.hpp"
#include "runtime/io/input.hpp"
#include "runtime/io/output.hpp"

namespace boustro {
namespace {

constexpr std::array interrupts = {SIGINT, SIGTERM, SIGHUP};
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
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() {
    for (std::size_t at = 0; at < interrupts.size(); ++at) {
      sigaction(interrupts.at(at), &before_.at(at), nullptr);
    }
    if (const int number = pending_signal.exchange(0); number != 0) {
      std::raise(number);
    }
  }

 private:
  std::array<struct sigaction, interrupts.size()> before_ = {};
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
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, words[0].c_str(), &files, &attributes, as_argument_list(words).data(),
                   as_argument_list(environment).data());
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) {
    throw Error(fmt::format("cannot run {}, {}: {}; {}", run.role, runtime::quoted_text(words[0]),
                            std::generic_category().message(error), run.remedy));
  }
  return child;
}

// Polls, since a signal may arrive just before a blocking wait or on another thread.
int wait_for(pid_t child) {
  constexpr useconds_t poll_interval = 5000;
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (pending_signal != 0) {
      kill(-child, SIGKILL);
    }
    usleep(poll_interval);
  }
  return status;
}

}  // namespace

std::string run_tool(const ToolRun& run) {
  const DeferredSignals deferred;
  const TemporaryFolder folder;
  runtime::write_file(folder.file(run.input_name), run.input);
  const int status = wait_for(spawn(run, folder));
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
