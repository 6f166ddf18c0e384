/* What the files of the window share. */
#pragma once

#include "gtk/shell/window.h"

/* What is to happen once documents are safe. */
typedef struct
{
  const GrlKind *kind; /* of the one in question, or NULL for all */
  GrlWindowFunc *func;
  gpointer data;
  GDestroyNotify destroy;
  GSList *discarded; /* the documents that the user has given up so far */
} GrlPending;

struct _GrlWindow
{
  AdwApplicationWindow parent;

  GSettings *settings;
  GrlWorkspace *workspace;
  GrlExplorer *explorer;
  char *previous_page;

  struct
  {
    GrlRunner *runner; /* NULL unless files are being read */
    guint timer;
    AdwToast *toast; /* while it is shown */
  } reading;

  GrlPending pending;
  GrlDocument *in_question;      /* that was last asked about, or is to be saved */
  GtkFileChooserNative *chooser; /* while one is open */
  GrlFilesFunc *chosen_func;

  AdwToastOverlay *toasts;
  AdwToast *notice; /* while it is shown */
  AdwWindowTitle *heading;
  GtkStack *pages;
  GtkWidget *back, *history_buttons, *views, *sidebar_button;
  GMenu *recent_menu, *page_menu, *extension_menu;
};

GrlSession *grl_window_get_session (GrlWindow *self);

/* The canvas of the page on show, or NULL. */
GrlCanvas *grl_window_get_canvas (GrlWindow *self);

/* Each is NULL for a page that has none. */
GrlDocument *grl_page_get_document (GtkWidget *page);
GrlDocument *grl_window_get_shown_document (GrlWindow *self);

/* The document on show that has such a step, or NULL. */
GrlDocument *grl_window_find_step (GrlWindow *self, gboolean (*has_step) (GrlDocument *));

/* Brings the title and the buttons in line with the page on show. */
void grl_window_refresh (GrlWindow *self);

/* Gives a project its page, without asking about the one that it replaces. */
void grl_window_show_project (GrlWindow *self, GrlDocument *document);

/* Says why the project among these files cannot be opened, and offers to try again with more. */
void grl_window_explain_project (GrlWindow *self, const GrlInputs *inputs, const GError *error);

/* Each adds actions and handlers, from the file of its name. */
void grl_window_set_up_documents (GrlWindow *self);
void grl_window_set_up_exports (GrlWindow *self);
void grl_window_set_up_guard (GrlWindow *self);
void grl_window_set_up_settings (GrlWindow *self);

void grl_window_save_geometry (GrlWindow *self);
void grl_window_remember_file (GrlWindow *self, const char *path);
void grl_window_drop_pending (GrlWindow *self);

/* extensions.c */
void grl_window_attach_extensions (GrlWindow *self);

/* Whether an extension has taken the files, which are then no clips. */
gboolean grl_window_offer_files (GrlWindow *self, const GrlInputs *inputs);

/* Each leaves it to the extension for the document's kind. The first is for any thread. */
void grl_extensions_prepare (GrlDocument *document);
void grl_extensions_show (GrlWindow *self, GrlDocument *document);
