/* A few tracks of a window as a problem of their own, with the routing around them held still. Its
 * graph and its checks cost the same however large the window is.
 *
 * Nothing rests on an excerpt: the checker judges what is put back, and one that has no routing
 * refutes nothing. */
#pragma once

#include "model/problem.h"
#include "model/routing.h"

typedef struct
{
  GrlProblem *problem; /* borrows names and shapes from the window */
  GrlRouting *start;   /* the metal that its nets had in it */
  GArray *nets;        /* ints: for each of its nets, the window's */

  /*< private >*/
  GrlProblem *window;
  GrlRouting *kept; /* the rest of the window's routing */
} GrlExcerpt;

/* `free_nets`, a set of ints, are free. If `frees_all`, so is any other net that is routed in
 * `area`; otherwise those are in the way. NULL if some layer has no site there. */
GrlExcerpt *grl_excerpt_new (const GrlProblem *window, const GrlRouting *routing, GrlBox area,
                             const GArray *free_nets, gboolean frees_all);
void grl_excerpt_free (GrlExcerpt *self);

/* The window's routing with `routing` in place of the start. Both grids may have gained sites, and
 * `to` has those that the routing needs. */
GrlRouting *grl_excerpt_put_back (const GrlExcerpt *self, const GrlRouting *routing,
                                  const GrlGrid *from, const GrlGrid *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlExcerpt, grl_excerpt_free)
