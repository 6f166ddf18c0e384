/* A kind of state: all that a document needs to know of what it holds. A state never changes, so
 * any thread may read it, and all of these may be called on any thread. */
#pragma once

#include "io/inputs.h"

typedef struct
{
  const char *name; /* in saved files */
  gpointer (*ref) (gconstpointer state);
  GDestroyNotify unref;

  /* The state that these files make. */
  gpointer (*read) (const GrlInputs *inputs, GError **error);

  /* The state after the edit. It depends on nothing else, since histories make states again. */
  gpointer (*apply) (gconstpointer state, const char *edit, GError **error);

  /* What the user calls it. */
  char *(*describe) (gconstpointer state);

  /* For a kind whose file holds the whole state. With NULL, a document is saved as a project: the
   * names of its input files, and its edits. */
  gboolean (*write) (gconstpointer state, const char *path, GError **error);
} GrlKind;

/* A GrlProblem. */
extern const GrlKind grl_clip_kind;

/* Both a GrlDesign. A library need have no DEF. */
extern const GrlKind grl_design_kind, grl_library_kind;

/* In cell-kind.h and study-kind.h. */
extern const GrlKind grl_cell_kind, grl_study_kind;

/* Among the kinds that are saved as projects; or NULL. */
const GrlKind *grl_kind_find (const char *name);
