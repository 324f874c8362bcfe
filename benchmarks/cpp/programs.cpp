// The twins on CGAL of src/bin/measure/programs/, in one unit so that CGAL is parsed once.

#include "programs/branches.h"
#include "programs/calls.h"
#include "programs/matrices.h"
#include "programs/midpoints.h"
#include "programs/recurrences.h"
#include "programs/structs.h"

extern "C" void program_reset(Program *program) { program->reset(); }

// One guard serves all the calls and elements of a run.
extern "C" void program_run(Program *program) {
  Interval::Protector guard;
  program->run();
}

extern "C" std::size_t program_results(const Program *program, Bounds *results, std::size_t room) {
  const Intervals all = program->results();
  for (std::size_t i = 0; i < std::min(room, all.size()); i++) results[i] = {all[i].inf(), all[i].sup()};
  return all.size();
}

extern "C" void program_delete(Program *program) { delete program; }
