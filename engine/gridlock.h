/* The engine's one public header, for C and C++. All that it reaches is promised to keep working.
 * What only Gridlock's own program needs stays out of it. */
#pragma once

/* Ahead of the block below, since GLib has templates for C++. */
#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <stdlib.h>

G_BEGIN_DECLS

#include "base/budget.h"
#include "base/error.h"
#include "base/file.h"
#include "base/ints.h"
#include "base/text.h"
#include "cell/batch.h"
#include "cell/klayout/repair-json.h"
#include "cell/klayout/repair.h"
#include "cell/mask/problem-gds.h"
#include "cell/scaling.h"
#include "cell/verify.h"
#include "check/check.h"
#include "check/design.h"
#include "design/access/describe.h"
#include "design/repair.h"
#include "design/scan.h"
#include "design/window/cutout.h"
#include "explain/ask.h"
#include "explain/conflicts.h"
#include "explain/evidence.h"
#include "explain/fixes/fixes.h"
#include "explain/ladder.h"
#include "explain/steps/steps.h"
#include "explain/whatif.h"
#include "io/cell/architecture-file.h"
#include "io/cell/cell-json.h"
#include "io/cell/cell-lef.h"
#include "io/cell/gds-file.h"
#include "io/cell/netlist-file.h"
#include "io/design/design-files.h"
#include "io/design/design-set.h"
#include "io/format.h"
#include "io/results/access-files.h"
#include "io/results/answer-json.h"
#include "io/results/design-json.h"
#include "io/results/diagnosis-json.h"
#include "io/results/scan-json.h"
#include "io/rule-set.h"
#include "model/answer.h"
#include "model/design/names.h"
#include "model/edit/edit.h"
#include "model/edit/model-option.h"
#include "model/place.h"
#include "model/sentence.h"
#include "model/tech/tech.h"
#include "model/via.h"
#include "session/adviser.h"
#include "session/autosave.h"
#include "session/optimiser.h"
#include "session/session.h"
#include "solve/exact/exact.h"
#include "solve/optimize/optimize.h"
#include "solve/solve.h"
#include "study/generate/generate.h"
#include "study/hardest.h"
#include "study/study-file.h"
#include "study/sweep.h"
#include "teach/example.h"
#include "teach/lesson.h"

#include "deprecated.h"

G_END_DECLS
