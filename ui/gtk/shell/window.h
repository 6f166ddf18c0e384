/* The main window: a stack of pages, of which the explorer is one, and their documents.
 * extensions.c lists the parts that plug into it. */
#pragma once

#include "gtk/clip/explorer.h"
#include "session/runner.h"
#include "session/session-private.h"

/* A page that has a document goes by the name of its kind. */
#define GRL_PAGE_START "start"
#define GRL_PAGE_CLIP (grl_clip_kind.name)

#define GRL_TYPE_WINDOW (grl_window_get_type ())
G_DECLARE_FINAL_TYPE (GrlWindow, grl_window, GRL, WINDOW, AdwApplicationWindow)

/* With a NULL `session` it opens on the start page. */
GrlWindow *grl_window_new (GtkApplication *application, GrlSession *session);

/* The window that holds a widget. */
GrlWindow *grl_window_of (gpointer widget);

/* Those of the clip's page. */
GrlWorkspace *grl_window_get_workspace (GrlWindow *self);
GrlExplorer *grl_window_get_explorer (GrlWindow *self);

/* A further explorer, for a page to hold. It has the look of the window's own. */
GrlExplorer *grl_window_new_explorer (GrlWindow *self, GrlSession *session);

/* The one that the page on show has in front, or else that of the clip's page. */
GrlExplorer *grl_window_get_shown_explorer (GrlWindow *self);
gboolean grl_window_shows_explorer (GrlWindow *self);
GtkWidget *grl_window_get_shown_page (GrlWindow *self);

/* Small news, in a toast. */
void grl_window_notify (GrlWindow *self, const char *text);

/* A page replaces any of its name. If it has a `canvas`, the header bar's view switcher and
 * "Export Picture" work on that. */
void grl_window_add_page (GrlWindow *self, const char *name, GtkWidget *page, GrlCanvas *canvas);

/* The same for the page of a document. Undo, Redo and Save then work on that while the page is on
 * show, and the window keeps it safe from a crash and asks before it is lost. */
void grl_window_add_document_page (GrlWindow *self, GrlDocument *document, GtkWidget *page,
                                   GrlCanvas *canvas);

/* What a page with several views has in front. The page owns them. */
typedef struct
{
  GrlCanvas *canvas;
  GrlExplorer *explorer; /* or NULL */
  GrlDocument *trials;   /* whose steps Undo and Redo take before the page's own; or NULL */
  gboolean lacks_sidebar;
} GrlFront;

void grl_window_set_front (GrlWindow *self, GtkWidget *page, GrlFront front);

/* A few words on how the page stands, for the window's title. */
void grl_window_set_status (GrlWindow *self, GtkWidget *page, const char *status);

/* The header bar's button then shows and hides that part of the page. */
void grl_window_add_sidebar (GrlWindow *self, GtkWidget *page, GtkWidget *sidebar);

/* Each is NULL until there is a page of that kind. */
gpointer grl_window_get_page (GrlWindow *self, const GrlKind *kind);
GrlDocument *grl_window_get_document (GrlWindow *self, const GrlKind *kind);

/* The header bar then has a button that leads back. With a NULL `title` the page keeps its last.
 * The name of a document's file takes its place. */
void grl_window_show_page (GrlWindow *self, const char *name, const char *title);

/* Adds to the main menu's section for other pages and dialogs. */
void grl_window_add_menu_item (GrlWindow *self, const char *label, const char *action);

void grl_window_show_error (GrlWindow *self, const char *heading, const GError *error);
void grl_window_add_toast (GrlWindow *self, AdwToast *toast);
void grl_window_withdraw_toast (GrlWindow *self, AdwToast *toast);

/* Says that the file was written; or if there is an error, why it was not. */
void grl_window_report_export (GrlWindow *self, const char *path, const GError *error);

/* The same, but says what the file could not hold, if there is any such sentence. */
void grl_window_report_partial_export (GrlWindow *self, const char *path, const GPtrArray *left_out,
                                       const GError *error);

/* Calls `func` once nothing would be lost by closing the document of this kind, or with NULL all of
 * them: at once, or after the user has saved or discarded the work. If they cancel, only `destroy`
 * is called; that may be NULL. */
typedef void GrlWindowFunc (GrlWindow *self, gpointer data);
void grl_window_guard (GrlWindow *self, const GrlKind *kind, GrlWindowFunc *func, gpointer data,
                       GDestroyNotify destroy);

/* Each guards the document that it replaces. A file that cannot be read leaves that untouched. */
void grl_window_open_problem (GrlWindow *self, const GrlProblem *problem, const char *path);
void grl_window_open_document (GrlWindow *self, GrlDocument *document);
void grl_window_open_files (GrlWindow *self, const char *const *paths);
void grl_window_open_inputs (GrlWindow *self, const GrlInputs *inputs);

/* Parses input files of this kind in the background, or with NULL a project. Then calls `func`, or
 * shows the error. */
typedef void GrlDocumentFunc (GrlWindow *self, GrlDocument *document);
void grl_window_read_document (GrlWindow *self, const GrlKind *kind, const GrlInputs *inputs,
                               GrlDocumentFunc *func);

/* Reads the files in the background, and then calls `func`. */
typedef void GrlInputsFunc (GrlWindow *self, const GrlInputs *inputs);
void grl_window_read_files (GrlWindow *self, const char *const *paths, GrlInputsFunc *func);

/* For other reading. It gives up any earlier one. The window owns the task, and the task's last
 * delivery ends the reading. */
void grl_window_start_reading (GrlWindow *self, GrlTaskFunc *func, gpointer input,
                               GDestroyNotify destroy);
void grl_window_end_reading (GrlWindow *self);

/* One without suffixes asks for a folder. */
typedef struct
{
  const char *title;
  const char *suggested_name; /* of a file to write; NULL to choose files to read */
  const char *filter_name;
  const char *const
      *suffixes;      /* without their dots; a name to write that has none gets the first */
  const char *folder; /* to start in, or NULL */
  gboolean several;
} GrlFileQuestion;

/* The name of the document on show, or else of the clip, with this suffix, which has no dot. */
char *grl_window_suggest_name (GrlWindow *self, const char *suffix);

/* Calls `func` with the chosen paths, unless the user cancels. */
typedef void GrlFilesFunc (GrlWindow *self, const char *const *paths);
void grl_window_choose_files (GrlWindow *self, const GrlFileQuestion *question, GrlFilesFunc *func);
