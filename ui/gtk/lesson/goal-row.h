/* One goal of a lesson with its mark, and for a question the controls that answer it. */
#pragma once

#include "session/lesson/tutor.h"

#include <gtk/gtk.h>

/* For the i-th goal of the part that the tutor is at. It must go when that is another. */
GtkWidget *grl_goal_row_new (GrlTutor *tutor, guint i);
void grl_goal_row_refresh (GtkWidget *row);

/* Makes the edit in the tutor's document, or has the widget's window say why not. */
gboolean grl_lesson_edit (gpointer widget, GrlTutor *tutor, const char *edit);
