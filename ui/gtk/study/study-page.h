/* The page of a rule study: its plot, which fills in as the sweep goes. A point opens its clip. */
#pragma once

#include "gtk/shell/window.h"
#include "scene/plot/plot.h"

#define GRL_TYPE_STUDY_PAGE (grl_study_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlStudyPage, grl_study_page, GRL, STUDY_PAGE, GtkBox)

void grl_study_page_attach (GrlWindow *window);
gboolean grl_study_page_take_files (GrlWindow *window, const GrlInputs *inputs);
void grl_study_page_show (GrlWindow *window, GrlDocument *document);

/* As it was last drawn, or NULL. */
const GrlPlot *grl_study_page_get_plot (GrlStudyPage *self);
