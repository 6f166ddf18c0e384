/* The page of a whole design: a map to move about in, its markers, each explained with its fixes,
 * and a tab for each place that is open. */
#pragma once

#include "gtk/shell/window.h"
#include "scene/draw/design-view.h"
#include "session/design/design-session.h"

#define GRL_TYPE_DESIGN_PAGE (grl_design_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlDesignPage, grl_design_page, GRL, DESIGN_PAGE, AdwBin)

/* Replaces the window's design, and takes `design_view`, which shows the document's state. */
void grl_design_page_show (GrlWindow *window, GrlDocument *document, GrlDesignView *design_view);

GrlDesignSession *grl_design_page_get_session (GrlDesignPage *self);

/* The extension, in design-opener.c. Files that make no design by themselves are added to those of
 * the design that is open. */
void grl_design_page_attach (GrlWindow *window);
gboolean grl_design_page_take_files (GrlWindow *window, const GrlInputs *inputs);

/* Both also take a library. */
void grl_design_opener_prepare (GrlDocument *document);
void grl_design_opener_show (GrlWindow *window, GrlDocument *document);
