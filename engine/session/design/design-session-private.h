#pragma once

#include "session/design/design-session.h"
#include "session/runner.h"

struct _GrlDesignSession
{
  GObject parent_instance;
  GrlDocument *document;
  GrlRunner *checking, *repairing, *reading;
  double seconds;
  int jobs;

  GrlDesign *design;     /* the history's current one, as last seen */
  GrlFindings *findings; /* the last; NULL before the first check is through */
  GArray *went, *came;
  GrlRepairRun *repair; /* the last */
  GPtrArray *places;
};

/* Opens the places that the document has, in place of any others. */
void grl_design_session_restore_places (GrlDesignSession *self);
