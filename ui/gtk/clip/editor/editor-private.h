/* What the files of the editor share. */
#pragma once

#include "gtk/clip/editor/editor.h"
#include "gtk/clip/editor/gestures.h"
#include "gtk/clip/editor/properties.h"

typedef enum
{
  GRL_GESTURE_NONE,
  GRL_GESTURE_DRAW,
  GRL_GESTURE_MOVE,
  GRL_GESTURE_RESIZE,
  GRL_GESTURE_BAND /* a box that selects what it encloses */
} GrlGestureKind;

/* A drag of the pointer, or the same with the keyboard's cursor. */
typedef struct
{
  GrlGestureKind kind;
  GrlProblem *problem; /* as it was at the start; previews are edits of this */
  GArray *objects;     /* that are moved or resized */
  GrlSpot start;
  GrlSite from;
  GrlSide side;  /* the end that is held */
  int net;       /* of what is drawn */
  char *refusal; /* why the engine would not make the last edit, or NULL */
} GrlGesture;

struct _GrlEditor
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlCanvas *canvas;
  GrlStatusBar *status;
  GrlProperties *properties;
  GSimpleActionGroup *actions;

  GrlTool tool;
  GrlGesture gesture;
  GrlSite cursor; /* where a drawing tool is, by pointer or keyboard; layer 0 if nowhere yet */

  GtkDropDown *net;
};

/* editor-gesture.c. During a gesture the problem is that of its start, since a preview may have
 * other rows and columns. */
const GrlProblem *grl_editor_get_problem (GrlEditor *self);
void grl_editor_begin (GrlEditor *self, GrlGestureKind kind, GrlSite from);
void grl_editor_reach (GrlEditor *self, GrlSite to);
void grl_editor_finish (GrlEditor *self);
void grl_editor_cancel (GrlEditor *self);

/* The layer that the tool draws on when the user is on `layer`, which may be GRL_ALL_LAYERS. */
int grl_editor_choose_layer (GrlEditor *self, int layer, GrlDirection direction);
void grl_editor_show_cursor (GrlEditor *self);

/* editor-pointer.c and editor-keys.c */
void grl_editor_add_pointer (GrlEditor *self);
void grl_editor_add_keys (GrlEditor *self);

/* editor.c: makes an edit, which may be NULL, and frees it. */
void grl_editor_take_edit (GrlEditor *self, char *edit);
