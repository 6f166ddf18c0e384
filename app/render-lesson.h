/* `gridlock render` of lessons: figures, worksheets and answer sheets. */
#pragma once

#include "cli.h"
#include "scene/picture.h"

typedef struct
{
  gboolean question, solution, worksheet;
  char *answer_sheet, *class_list;
} GrlLessonOptions;

/* `picture` has the look and any size. With `has_view` it has the view too. */
GrlExit grl_render_lesson (GrlCli *cli, const GrlLessonOptions *options, GrlPicture *picture,
                           gboolean has_view, gboolean with_caption, GError **error);
