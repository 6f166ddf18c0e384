/* The page of a lesson on a design: a few shapes in nanometres, tools to change them, and what the
 * checker finds. */
#pragma once

#include "gtk/shell/window.h"

void grl_lesson_page_show (GrlWindow *window, GrlDocument *document);
