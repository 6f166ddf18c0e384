/* Overlays for explanations, fixes and questions. Each `base` is the scene of their problem. */
#pragma once

#include "scene/draw/draw.h"

/* The conflict's members with one step on them: what is supposed, what that rules out and by which
 * rule, and the choices that are left. */
GrlScene *grl_draw_step (const GrlScene *base, const GrlExplanation *explanation, int index);

/* The part of the world that holds every step. */
GrlRect grl_steps_extent (const GrlScene *base, const GrlExplanation *explanation);

/* For the scene of `after`, the answer to `before` with a fix applied: the metal that the fix has
 * changed, and where the routing needs the rules that it has relaxed. */
GrlScene *grl_draw_fix (const GrlProblem *before, const GrlAnswer *after);

/* The part in question, with the routing that uses it or the fixed metal that rules it out. */
GrlScene *grl_draw_reply (const GrlScene *base, const GrlReply *reply);

/* A tick or a cross for each of a pin's replies. */
GrlScene *grl_draw_access (const GrlScene *base, int pin, const GPtrArray *replies);
