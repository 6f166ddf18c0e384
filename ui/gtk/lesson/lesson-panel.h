/* The lesson that is open: its text, its task, its questions, and which goals are met. For a clip
 * it stands above the verdict. */
#pragma once

#include "gtk/shell/window.h"
#include "session/lesson/tutor.h"

void grl_lesson_panel_attach (GrlWindow *window);
gboolean grl_lesson_panel_take_files (GrlWindow *window, const GrlInputs *inputs);

/* For the document of a lesson on a clip. */
void grl_lesson_panel_show (GrlWindow *window, GrlDocument *document);

/* It is hidden while the tutor has no lesson. */
GtkWidget *grl_lesson_panel_new (GrlWindow *window, GrlTutor *tutor);

void grl_window_open_lesson (GrlWindow *window, const GrlLesson *lesson);

/* A green tick, with its name for a screen reader. */
GtkWidget *grl_check_mark_new (const char *name);
