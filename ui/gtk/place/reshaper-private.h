/* What reshaper.c and reshaper-input.c share. */
#pragma once

#include "gtk/canvas/canvas-tool.h"
#include "gtk/place/pin-draft.h"
#include "gtk/place/place-bar.h"

#define GRL_TYPE_RESHAPER (grl_reshaper_get_type ())
G_DECLARE_FINAL_TYPE (GrlReshaper, grl_reshaper, GRL, RESHAPER, GtkBox)

/* The edges of a rectangle that move. */
typedef enum
{
  GRL_GRIP_LEFT = 1 << 0,
  GRL_GRIP_RIGHT = 1 << 1,
  GRL_GRIP_BOTTOM = 1 << 2,
  GRL_GRIP_TOP = 1 << 3,
  GRL_GRIP_WHOLE = (1 << 4) - 1
} GrlGrip;

/* The tool that reshapes pins. As a widget it is its controls, which are shown while it has the
 * canvas. A change is a preview of the window until it is committed, as one edit of the design. */
struct _GrlReshaper
{
  GtkBox parent;

  GrlPlaceParts parts;
  GrlWorkspace *workspace;
  GrlCanvas *canvas;
  int grid; /* the step of coordinates */

  GrlPinDraft *draft; /* of the chosen pin, or NULL */
  guint chosen;       /* among its rectangles */
  int n_instances;    /* of its cell */

  /* Of a drag. The grip is 0 if there is none. */
  GrlGrip grip;
  gboolean is_drawing;
  GrlBox grabbed;
  double grab_x, grab_y;

  GtkToggleButton *instance, *library;
};

extern const GrlCanvasTool grl_reshaper_tool;

GtkWidget *grl_reshaper_new (GrlPlaceParts parts);

/* The chosen rectangle. There must be a draft. */
static inline GrlShape *
grl_reshaper_get_shape (GrlReshaper *self)
{
  return grl_shapes_at (self->draft->shapes, self->chosen);
}

/* The window without any preview. */
const GrlProblem *grl_reshaper_get_window (GrlReshaper *self);

/* Drops what was not committed. `rectangle` may be NULL. */
void grl_reshaper_choose (GrlReshaper *self, const GrlPinRectangle *rectangle);

/* Shows the draft as it now is, and has the window answered with it. */
void grl_reshaper_preview (GrlReshaper *self);
void grl_reshaper_commit (GrlReshaper *self);
void grl_reshaper_revert (GrlReshaper *self);

/* Adds a rectangle on the chosen one's layer to the draft, and chooses it. */
void grl_reshaper_add (GrlReshaper *self, GrlBox box);

/* Says in the status bar what is chosen, or what to do. */
void grl_reshaper_explain (GrlReshaper *self);
