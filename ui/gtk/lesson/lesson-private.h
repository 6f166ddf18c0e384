/* What lesson-page.c and lesson-tools.c share. */
#pragma once

#include "gtk/lesson/goal-row.h"
#include "gtk/lesson/lesson-page.h"
#include "teach/pieces.h"

#define GRL_TYPE_LESSON_PAGE (grl_lesson_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlLessonPage, grl_lesson_page, GRL, LESSON_PAGE, GtkBox)

struct _GrlLessonPage
{
  GtkBox parent;

  GrlTutor *tutor;
  GrlDesign *design; /* on show */
  GArray *pieces;    /* of that */
  int part;
  int selected; /* a piece, or GRL_NONE */

  struct
  {
    GrlPoint from;
    GrlSides sides;
    GrlBox box;
  } drag;

  GrlCanvas *canvas;
  GtkToggleButton *select_tool, *draw_tool, *via_tool, *snap;
  GtkDropDown *nets, *layers;
  GtkBox *middle, *rules;
  GtkScrolledWindow *side, *scroller;
  GtkLabel *status, *report, *findings;
  GtkEditable *command;
};

/* Listens to the canvas. */
void grl_lesson_page_add_tools (GrlLessonPage *self);

/* Outlines the selection, and says what it is or what the tool does. */
void grl_lesson_page_show_selection (GrlLessonPage *self);
