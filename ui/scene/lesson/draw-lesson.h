/* The pictures of a lesson. Those of a design count nanometres. */
#pragma once

#include "scene/picture.h"
#include "teach/progress.h"

/* The lesson's window of `design`, with the routing of `answer` if that has one. Each of `pieces`,
 * an array of GrlPiece, is a GRL_OBJECT_OTHER by its index. Either may be NULL. */
GrlScene *grl_draw_lesson_design (const GrlLesson *lesson, const GrlDesign *design,
                                  const GArray *pieces, const GrlAnswer *answer);

/* An overlay for that with the markers or the conflict, as far as they are not hidden. */
GrlScene *grl_draw_lesson_findings (const GrlScene *base, const GrlJudgement *judgement,
                                    GrlHidden hidden);

/* For a camera: the layers of that scene that have nothing on them. */
guint64 grl_scene_find_bare_layers (const GrlScene *scene);

/* Adds a note with its name and net to each pin of a small clip. */
void grl_draw_pin_names (GrlScene *scene, const GrlProblem *problem);

/* Shows a judged state of any lesson. With `is_bare`, only the question: no routing, no conflict
 * and no marker. */
void grl_picture_show_lesson (GrlPicture *self, const GrlJudgement *judgement, GrlHidden hidden,
                              gboolean is_bare);
