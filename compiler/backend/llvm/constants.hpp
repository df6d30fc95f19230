// Writes instances as LLVM constants.
#pragma once

#include <llvm/IR/Module.h>

#include <map>
#include <string>

#include "runtime/plan/instance.hpp"

namespace boustro {

// Gives each `extern const Instance` of the bitcode its value, by its name. Code that runs in this
// process shares the hosts, and may point at large arrays where they are.
void define_instances(llvm::Module& module,
                      const std::map<std::string, runtime::Instance>& instances, bool in_process);

}  // namespace boustro
