// The `compile` command.
#include <filesystem>

#include "backend/cpp/generate.hpp"
#include "backend/llvm/llvm.hpp"
#include "backend/names.hpp"
#include "cli/commands.hpp"
#include "runtime/io/output_file.hpp"

namespace boustro::cli {
namespace {

using std::filesystem::path;

void write_executable(Session& session, const Compilation& compilation, const Artifact& artifact) {
  constexpr mode_t executable = 0777;
  // Opened first, so that a bad path does not wait for the C++ compiler.
  runtime::OutputFile file(session.arguments().tool.output, executable);
  const std::string source = generate_program(
      artifact, artifact.has(Call::annotate) ? compilation.subject() : runtime::Subject(),
      session.arguments().compile.complement);
  session.progress().describe("running the C++ compiler");
  file.write(build_executable(source));
  file.commit();
}

// The user never named this file, so it may be one of theirs.
void protect_own_header(const std::string& header_path) {
  if (std::filesystem::is_regular_file(header_path) &&
      std::filesystem::file_size(header_path) > 0 &&
      !is_generated_c_header(runtime::Input(header_path).next())) {
    throw Error("--emit obj writes a C header beside the object, and " +
                runtime::printable(header_path) +
                " is not one that Boustro wrote; remove it, or choose another name");
  }
}

void write_object(const Session& session, const Artifact& artifact) {
  const std::string& output = session.arguments().tool.output;
  const std::string header_path = path(output).replace_extension(".h");
  if (header_path == output || runtime::is_standard_output(output)) {
    throw Error(
        "--emit obj writes a C header beside the object, so -o needs a name such as recognizer.o");
  }
  session.protect_sources(header_path);
  protect_own_header(header_path);
  runtime::OutputFile object(output);
  runtime::OutputFile header(header_path);
  object.write(generate_object(artifact));
  header.write(generate_c_header(artifact));
  header.commit();
  object.commit();
}

}  // namespace

int compile(Session& session) {
  const Arguments& arguments = session.arguments();
  const bool is_executable = arguments.emit.empty() || arguments.emit == "exe";
  const std::string name = arguments.name.empty()
                               ? safe_name(path(arguments.tool.output).stem().string())
                               : arguments.name;
  check_name(name);
  if ((arguments.compile.optimize == Optimize::size || arguments.compile.shared_verdict) &&
      arguments.emit != "cpp") {
    throw Error("--optimize size and --shared-verdict are for headers; add --emit cpp");
  }
  if (is_executable && !arguments.compile.calls.empty()) {
    throw Error("an executable has all calls, so --calls needs --emit cpp, llvm or obj");
  }
  const NamedSource source = session.take_source();
  session.expect_operands(0, "");
  if (!arguments.compile.calls.empty() &&
      calls_named(arguments.compile.calls).contains(Call::longest)) {
    session.warn(source.source.caveats().for_prefixes);
  }
  const Compilation compilation =
      session.compile(source, arguments.compile.complement && !is_executable);
  // A folder's name would make the output differ from one checkout to another.
  const std::string origin = source.is_file ? path(source.name).filename().string() : source.name;
  if (is_executable) {
    write_executable(session, compilation, compilation.artifact("recognizer", origin));
  } else if (arguments.emit == "obj") {
    write_object(session, compilation.artifact(name, origin));
  } else if (arguments.emit == "llvm") {
    session.emit(generate_llvm_ir(compilation.artifact(name, origin)));
  } else {
    session.emit(compilation.header(name, origin));
  }
  return 0;
}

}  // namespace boustro::cli
