/* What the panels of one window share: the session, the canvas that shows it, and what the user
 * points at and has selected. Panels talk to the workspace and never to each other.
 *
 * Signals:
 *   "changed"   the problem or the answer on show is another, be it only a preview's
 *   "settled"   the same, for the history's current state alone: previews do not emit it
 *   "opened"    the history has started again on another problem; follows "changed"
 *   "stepped"   the user has gone to another step of an explanation
 *   "hovered"   the object under the pointer is another
 *   "selected"  the selection is another
 *   "notice"    (const char *text) small news for a toast
 *   "qualified" the title below is another
 *   "reporting" (GrlHtmlReport *) a report is about to be written, and may be added to */
#pragma once

#include "gtk/canvas/canvas.h"
#include "gtk/clip/objects.h"

#include "session/lesson/lesson-document.h"

#define GRL_TYPE_WORKSPACE (grl_workspace_get_type ())
G_DECLARE_FINAL_TYPE (GrlWorkspace, grl_workspace, GRL, WORKSPACE, GObject)

/* Has the property "graph": whether the routing graph is drawn. */
GrlWorkspace *grl_workspace_new (GrlSession *session);

GrlSession *grl_workspace_get_session (GrlWorkspace *self);
GrlCanvas *grl_workspace_get_canvas (GrlWorkspace *self);

/* What is on show; the three always belong together. The answer is NULL while it is being solved.
 * After an edit they wait a moment for its answer, so that a quick one does not make the window
 * blink: catch up before making an edit from them. */
const GrlProblem *grl_workspace_get_problem (GrlWorkspace *self);
const GrlAnswer *grl_workspace_get_answer (GrlWorkspace *self);
const GrlScene *grl_workspace_get_scene (GrlWorkspace *self);
void grl_workspace_catch_up (GrlWorkspace *self);

/* What the session's lesson holds back. A change of it counts as one of the answer. */
GrlHidden grl_workspace_get_hidden (GrlWorkspace *self);

/* For a verdict that does not answer the user's question. The settled answer then goes by this
 * title, which must last, and its routing is no success. NULL ends that. */
void grl_workspace_qualify (GrlWorkspace *self, const char *title);
const char *grl_workspace_get_qualified_title (GrlWorkspace *self);

/* The conflict on show, or NULL. */
const GrlConflict *grl_workspace_get_conflict (GrlWorkspace *self);

/* The answer to the history's current state, whatever is previewed; NULL while it is being solved.
 * Panels that offer previews show this one, so that they hold still under the pointer. */
const GrlAnswer *grl_workspace_get_settled_answer (GrlWorkspace *self);

/* Starts the session again on another problem. */
void grl_workspace_open (GrlWorkspace *self, const GrlProblem *problem, const char *path);
void grl_workspace_open_document (GrlWorkspace *self, GrlDocument *document);

/* Makes the edit a step of the history, or tells the user why not. */
gboolean grl_workspace_edit (GrlWorkspace *self, const char *edit);

/* Shows what an edit would do, until it is called with NULL or an edit is made. */
void grl_workspace_preview (GrlWorkspace *self, const char *edit);
gboolean grl_workspace_is_previewing (GrlWorkspace *self);

/* Shows an overlay of the workspace's scene in place of the conflict, until it is called with NULL
 * or the history's state changes. A preview hides it meanwhile. */
void grl_workspace_set_focus (GrlWorkspace *self, const GrlScene *overlay);

/* Brings the conflict, or whatever is in focus, into view if it cannot be read; or zooms to it. */
void grl_workspace_reveal_focus (GrlWorkspace *self);
void grl_workspace_frame_focus (GrlWorkspace *self);

void grl_workspace_notify (GrlWorkspace *self, const char *text);

/* Lights up an object on the canvas and in the lists. */
void grl_workspace_hover (GrlWorkspace *self, GrlObject object);
GrlObject grl_workspace_get_hovered (GrlWorkspace *self);

/* While the pointer is on `widget`, `*object` is hovered. That must last as long. */
void grl_workspace_hover_with (GrlWorkspace *self, GtkWidget *widget, const GrlObject *object);

/* The edge or via under the pointer. */
gboolean grl_workspace_get_pointed_part (GrlWorkspace *self, GrlPart *part);

/* Of GrlObject. It follows the objects through edits. */
const GArray *grl_workspace_get_selection (GrlWorkspace *self);
void grl_workspace_set_selection (GrlWorkspace *self, const GArray *objects);

/* Selects the one object, or nothing; with `reveal`, brings it into view too. */
void grl_workspace_select (GrlWorkspace *self, GrlObject object, gboolean reveal);
