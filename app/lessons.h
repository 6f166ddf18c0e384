/* What the commands on lessons share. */
#pragma once

#include "cli.h"

#include "session/lesson/lesson-document.h"

/* Whether the i-th file is a lesson, saved work on one, or the name of a built-in one. */
gboolean grl_cli_is_lesson (GrlCli *cli, int i);

/* The teacher's own lesson in the i-th file. */
GrlLesson *grl_cli_load_lesson (GrlCli *cli, int i, GError **error);

/* The lesson or saved work in the one file, after the edits. */
GrlDocument *grl_cli_open_lesson (GrlCli *cli, GError **error);

/* In commands/tui.c. */
GrlExit grl_cli_show_lesson_in_terminal (GrlCli *cli, GError **error);

/* In input.c: a session that takes over such a document, if it is of a clip. */
GrlSession *grl_cli_open_lesson_session (GrlCli *cli, GrlDocument *document, GError **error);

/* For --class. */
#define GRL_CLASS_OPTION(place)                                                                    \
  {                                                                                                \
    "class", 0, 0, G_OPTION_ARG_FILENAME, place,                                                   \
        N_ ("The class list, for a variant for each name"), N_ ("FILE")                            \
  }
