/* A lesson adds its page and its keys to the view of a clip, or to that of a few real shapes. */
#pragma once

#include "session/lesson/tutor.h"
#include "teach/pieces.h"
#include "term/term-private.h"

struct _GrlTermLesson
{
  GrlTutor *tutor;
  GrlFace face;
  const GrlFace *base; /* that it was made from */
  GPtrArray *pages;
  GArray *bindings;

  int part;
  int asked; /* the goal whose question was put last, or GRL_NONE */
  gboolean shows_hint;

  /* For a design. */
  GArray *pieces;
  int selected;   /* or GRL_NONE */
  GrlSides sides; /* that the arrows move */
  gboolean is_fine;
};

extern const GrlFace grl_lesson_design_face;

/* Lists the pieces anew, and keeps the selection. */
void grl_term_follow_pieces (GrlTerm *term);
