/* The lesson that is open, above the verdict: its text, its task, and which goals are met. */
#pragma once

#include "gtk/shell/window.h"

void grl_lesson_panel_attach (GrlWindow *window);
gboolean grl_lesson_panel_take_files (GrlWindow *window, const GrlInputs *inputs);

void grl_window_open_lesson (GrlWindow *window, const GrlLesson *lesson);

/* A green tick, with its name for a screen reader. */
GtkWidget *grl_check_mark_new (const char *name);
