/* The layout that a lesson starts from: a clip, or a design of LEF and DEF. */
#pragma once

#include "teach/plan.h"
#include "teach/source.h"

/* Sets the lesson's `start`, or its plan's `design`. With `files`, nothing is read from disk. */
gboolean grl_lesson_read_start (GrlLesson *lesson, const GrlLessonSource *source, GHashTable *files,
                                GError **error);

/* Fails if a goal needs a routing of a design whose window cannot be cut out. */
gboolean grl_lesson_check_window (const GrlLesson *lesson, const GrlLessonSource *source,
                                  GError **error);
