/* What the files of the window share. */
#pragma once

#include "gtk/shell/window.h"

/* What is to happen once the open problem is safe. */
typedef struct
{
  GrlWindowFunc *func;
  gpointer data;
  GDestroyNotify destroy;
} GrlPending;

struct _GrlWindow
{
  AdwApplicationWindow parent;

  GSettings *settings;
  GrlWorkspace *workspace;
  GrlExplorer *explorer;
  char *page_title, *previous_page, *previous_title;

  GrlPending pending;
  GtkFileChooserNative *chooser; /* while one is open */
  GrlFilesFunc *chosen_func;

  AdwToastOverlay *toasts;
  AdwToast *notice; /* while it is shown */
  AdwWindowTitle *heading;
  GtkStack *pages;
  GtkWidget *back, *history_buttons, *views, *sidebar_button;
  GMenu *recent_menu, *extension_menu;
};

GrlSession *grl_window_get_session (GrlWindow *self);

/* The canvas of the page on show, or NULL. */
GrlCanvas *grl_window_get_canvas (GrlWindow *self);

/* Each adds actions and handlers, from the file of its name. */
void grl_window_set_up_documents (GrlWindow *self);
void grl_window_set_up_exports (GrlWindow *self);
void grl_window_set_up_settings (GrlWindow *self);

void grl_window_save_geometry (GrlWindow *self);
void grl_window_remember_file (GrlWindow *self, const char *path);
void grl_window_drop_pending (GrlWindow *self);

/* extensions.c */
void grl_window_attach_extensions (GrlWindow *self);

/* Whether an extension has taken the files, which are then no clips. */
gboolean grl_window_offer_files (GrlWindow *self, const char *const *paths);
