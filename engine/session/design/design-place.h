/* A place in a design, a marker or a box, which follows the design's history: whatever it is asked
 * to keep is worked out again, in the background, after each edit.
 *
 *   changed (self)   its offence, diagnosis, fix or window is another, or its work has ended
 *   resized (self)   its plan is another
 *
 * What a getter returns is of the history's current design, and is borrowed until that signal. To
 * apply a fix, give its `edit` to the document. */
#pragma once

#include "design/diagnosis/diagnosis.h"
#include "session/document.h"

#define GRL_PLACE_MOST_FIXES 8

#define GRL_TYPE_DESIGN_PLACE (grl_design_place_get_type ())
G_DECLARE_FINAL_TYPE (GrlDesignPlace, grl_design_place, GRL, DESIGN_PLACE, GObject)

typedef enum
{
  GRL_PLACE_KEEPS_DIAGNOSIS = 1 << 0, /* only a marker has one */
  GRL_PLACE_KEEPS_WINDOW = 1 << 1
} GrlPlaceKeeps;

/* They keep nothing yet, and are saved with the project only once a session has opened them. With
 * no title, a place is named after its box, and the name follows that. */
GrlDesignPlace *grl_design_place_new_for_marker (GrlDocument *document, const GrlMarker *marker);
GrlDesignPlace *grl_design_place_new_for_box (GrlDocument *document, const char *title, GrlBox box);

/* The box of a window for something that lies in `box`. */
GrlBox grl_design_place_surround (const GrlDesign *design, GrlBox box);

/* As a project holds it. The second's strings belong to the place. */
GrlDesignPlace *grl_design_place_restore (GrlDocument *document, const GrlSavedPlace *saved);
GrlSavedPlace grl_design_place_describe (GrlDesignPlace *self);

/* 0 lets a place that is out of sight rest. */
void grl_design_place_keep (GrlDesignPlace *self, GrlPlaceKeeps keeps);
void grl_design_place_set_limits (GrlDesignPlace *self, double seconds, int jobs);

/* Ends the search early. What it has found stays. */
void grl_design_place_stop (GrlDesignPlace *self);
void grl_design_place_search_again (GrlDesignPlace *self);
gboolean grl_design_place_is_busy (GrlDesignPlace *self);

const char *grl_design_place_get_title (GrlDesignPlace *self);

/* Both NULL for a box. The offence takes no search, so it is always there; it has no markers once
 * the marker is gone. */
const GrlMarker *grl_design_place_get_marker (GrlDesignPlace *self);
const GrlOffence *grl_design_place_get_offence (GrlDesignPlace *self);

/* A report's marker is never known to be gone, since its rule may be one that is not checked. */
gboolean grl_design_place_is_cleared (GrlDesignPlace *self);

/* NULL until the verdict is known. Further fixes follow while it is busy. */
const GrlMarkerDiagnosis *grl_design_place_get_diagnosis (GrlDesignPlace *self);

/* Of those fixes, the one on show: the cheapest, until the user picks one. NULL if there is none.
 * The last goes round, to the next (1) or the previous (-1). */
const GrlDesignFix *grl_design_place_get_fix (GrlDesignPlace *self);
void grl_design_place_pick_fix (GrlDesignPlace *self, const GrlDesignFix *fix);
void grl_design_place_step_fix (GrlDesignPlace *self, int way);

/* The box and the layers of its window, as in a GrlCutoutPlan. Setting them cuts it again. */
GrlCutoutPlan grl_design_place_get_plan (GrlDesignPlace *self);
void grl_design_place_set_plan (GrlDesignPlace *self, GrlBox box, int bottom, int top);

/* Whether the conflict of an answer for its window may be why its marker is there. */
gboolean grl_design_place_owns_conflict (GrlDesignPlace *self, const GrlAnswer *answer);

/* The window, for a GrlSession to solve and edit; grl_cutout_to_edit brings that back. NULL while
 * it is being cut, or if that failed, and the second then says why. */
const GrlCutout *grl_design_place_get_window (GrlDesignPlace *self);
const GError *grl_design_place_get_error (GrlDesignPlace *self);
