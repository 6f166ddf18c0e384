/* One marker of a design: what is wrong, whether a router could have avoided it, and its fixes. */
#pragma once

#include "design/diagnosis/offence.h"
#include "design/remedy.h"
#include "explain/fixes/fix-order.h"

/* After its edit the design's checker finds the marker gone and no other new. Never changed once it
 * has been handed on. */
typedef struct
{
  GrlDesignFixKind kind;
  char *text; /* "Shift cell u7 left by 0.4 µm." */
  char *cost; /* "2 nets rerouted, +0.8 µm of wire, +2 vias" */
  int size;   /* by which fixes of one kind are ranked */

  char *edit;        /* the one edit of the design that makes it, with its rerouting */
  char *change;      /* that edit less the rerouting; "" for GRL_DESIGN_FIX_REROUTE */
  GrlDesign *design; /* after the edit */
  GrlBox box;        /* around the marker and what changes near it */

  GArray *nets; /* sorted ints: those that are rerouted */
  gint64 length_added, length_removed;
  int n_vias_added, n_vias_removed;
  int n_gone; /* markers that go, this one among them */
} GrlDesignFix;

GrlDesignFix *grl_design_fix_ref (const GrlDesignFix *self);
void grl_design_fix_unref (GrlDesignFix *self);

/* Its `cost`, and how many markers go if that is more than one. */
char *grl_design_fix_describe_cost (const GrlDesignFix *self);

/* "reroute", "cell", "snap", "obstacle", "layer", "library" or "rule". */
const char *grl_design_fix_kind_name (GrlDesignFixKind kind);

/* Never changed once it has been handed on. */
typedef struct
{
  GrlDesign *design;
  GrlOffence *offence;

  /* Could a router have avoided this? */
  GrlRemedyKind remedy;
  char *heading;      /* "A router could have avoided this" */
  char *verdict;      /* how, or the conflict and who can act, in a few sentences */
  gboolean is_advice; /* that says what to change, and so stands in for fixes if there are none */

  /* The window in which that was decided, with its old wiring, and its answer: the new wiring or
   * the conflict. Both are NULL if no wire that may move takes part, or no window decided it. */
  GrlCutout *cutout;
  GrlAnswer *answer;
  GrlBox box; /* that window, or one of the usual size around the marker */

  GPtrArray *fixes; /* of GrlDesignFix, the cheapest first; the least reroute, if there is one */
} GrlMarkerDiagnosis;

/* Called on the searching thread: once the verdict is known, and with each further fix. Each call
 * has a diagnosis of its own, to which it may keep a reference. */
typedef void (*GrlMarkerDiagnosisFunc) (const GrlMarkerDiagnosis *so_far, gpointer data);

/* Looks for at most `most_fixes`, the cheap kinds first; 0 sets no limit. Where rerouting does it,
 * that is the only fix. Once the budget is spent it gives what it has. `found` may be NULL. */
GrlMarkerDiagnosis *grl_marker_diagnose (const GrlDesign *design, const GrlMarker *marker,
                                         guint most_fixes, GrlMarkerDiagnosisFunc found,
                                         gpointer data, const GrlBudget *budget);

/* One to fill in. It takes the offence. */
GrlMarkerDiagnosis *grl_marker_diagnosis_new (const GrlDesign *design, GrlOffence *offence);

/* The rest of grl_marker_diagnose, for one that has been filled in up to its verdict. Gives a new
 * reference. */
GrlMarkerDiagnosis *grl_marker_diagnosis_find_fixes (GrlMarkerDiagnosis *first, guint most_fixes,
                                                     GrlMarkerDiagnosisFunc found, gpointer data,
                                                     const GrlBudget *budget);

GrlMarkerDiagnosis *grl_marker_diagnosis_ref (const GrlMarkerDiagnosis *self);
void grl_marker_diagnosis_unref (GrlMarkerDiagnosis *self);

static inline const GrlDesignFix *
grl_marker_diagnosis_fix (const GrlMarkerDiagnosis *self, guint i)
{
  return g_ptr_array_index (self->fixes, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesignFix, grl_design_fix_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMarkerDiagnosis, grl_marker_diagnosis_unref)
