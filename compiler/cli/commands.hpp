// The commands of `boustro`. Each returns its exit status.
#pragma once

#include "cli/session.hpp"

namespace boustro::cli {

int run(Session& session);
int filter(Session& session);
int classify(Session& session);
int annotate(Session& session);
int check(Session& session);
int certify(Session& session);
int verify(Session& session);
int compile(Session& session);
int machine(Session& session);
int info(Session& session);
int explain(Session& session);
int equiv(Session& session);
int subset(Session& session);
int words(Session& session);
int convert(Session& session);

}  // namespace boustro::cli
