#include "check/lef/promise.h"

#include "base/ints.h"

/* A shape that must be present, and the one whose conductor it must be of. */
typedef struct
{
  int shape, anchor;
} Member;

typedef struct
{
  const GArray *shapes;
  GArray *members;
  GArray *near; /* ints: the shapes that the premise in hand is about */
  GArray *rest; /* of GrlBox */
} Spelling;

static Member *
member_at (const Spelling *self, guint i)
{
  return &g_array_index (self->members, Member, i);
}

static void
add_member (Spelling *self, int shape, int anchor)
{
  for (guint i = 0; i < self->members->len; i++)
    if (member_at (self, i)->shape == shape && member_at (self, i)->anchor == anchor)
      return;
  g_array_append_vals (self->members, &(Member){ shape, anchor }, 1);
}

static void
find_near (Spelling *self, const GrlPremise *premise)
{
  g_array_set_size (self->near, 0);
  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->plane == premise->plane && grl_box_overlaps (shape->box, premise->box)
          && grl_premise_is_about (premise, self->shapes, shape))
        grl_ints_add (self->near, (int) i);
    }
}

/* Whether the members have all the metal that the shape has in the premise's box. */
static gboolean
is_covered (Spelling *self, const GrlPremise *premise, const GrlShape *shape)
{
  grl_boxes_add (g_array_set_size (self->rest, 0), grl_box_intersection (shape->box, premise->box));
  for (guint i = 0; i < self->members->len && self->rest->len > 0; i++)
    {
      const GrlShape *member = grl_shapes_at (self->shapes, member_at (self, i)->shape);

      if (member_at (self, i)->anchor == premise->shape && member->plane == shape->plane
          && grl_shapes_are_one_conductor (member, shape))
        grl_boxes_subtract (self->rest, member->box);
    }
  return self->rest->len == 0;
}

/* Fixed shapes are taken first: the fewer routed ones it names, the more a lemma rules out. */
static void
cover (Spelling *self, const GrlPremise *premise)
{
  for (gboolean routed = FALSE; routed <= TRUE; routed++)
    for (int i = 0; i < grl_ints_len (self->near); i++)
      {
        const GrlShape *shape = grl_shapes_at (self->shapes, grl_ints_at (self->near, i));

        if (!shape->routed == !routed && !is_covered (self, premise, shape))
          add_member (self, grl_ints_at (self->near, i), premise->shape);
      }
}

static void
list_bare (Spelling *self, const GrlPremise *premise, GArray *absent)
{
  grl_boxes_add (g_array_set_size (self->rest, 0), premise->box);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    grl_boxes_subtract (self->rest, grl_shapes_at (self->shapes, grl_ints_at (self->near, i))->box);
  for (guint i = 0; i < self->rest->len; i++)
    grl_premises_add (absent, GRL_ABSENT, premise->shape, premise->plane,
                      grl_boxes_at (self->rest, i));
}

/* Shapes that touch are one conductor, or a short. So members that hang on their anchor stay of its
 * conductor whichever nets the others are given; of the rest that has to be asked. */
static gboolean
members_hang_together (const Spelling *self)
{
  g_autoptr (GArray) reached = grl_ints_new ();

  for (guint i = 0; i < self->members->len; i++)
    if (member_at (self, i)->shape == member_at (self, i)->anchor)
      grl_ints_add (reached, (int) i);
  for (int k = 0; k < grl_ints_len (reached); k++)
    for (guint i = 0; i < self->members->len; i++)
      {
        const Member *from = member_at (self, grl_ints_at (reached, k)), *to = member_at (self, i);
        const GrlShape *a = grl_shapes_at (self->shapes, from->shape);
        const GrlShape *b = grl_shapes_at (self->shapes, to->shape);

        if (from->anchor == to->anchor && a->plane == b->plane && grl_box_touches (a->box, b->box)
            && !grl_ints_contain (reached, (int) i))
          grl_ints_add (reached, (int) i);
      }
  return reached->len == self->members->len;
}

GrlPromise
grl_promise_of (const GrlDrcViolation *violation, const GArray *shapes, const GArray *premises)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (Member));
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GArray) rest = grl_boxes_new ();
  Spelling self = { shapes, members, near, rest };
  GrlPromise promise = { grl_ints_new (), grl_premises_new (), violation->nets };

  g_assert (violation->nets != GRL_NETS_UNSAID && violation->end_premise <= premises->len);
  add_member (&self, violation->a, violation->a);
  add_member (&self, violation->b, violation->b);
  for (guint i = violation->first_premise; i < violation->end_premise; i++)
    {
      const GrlPremise *premise = grl_premises_at (premises, i);

      if (premise->shape != GRL_NONE)
        add_member (&self, premise->shape, premise->shape);
      find_near (&self, premise);
      if (premise->needs & GRL_PRESENT)
        cover (&self, premise);
      if (premise->needs & GRL_ABSENT)
        list_bare (&self, premise, promise.absent);
    }
  if (promise.nets != GRL_NETS_AS_THEY_ARE && !members_hang_together (&self))
    promise.nets = GRL_NETS_AS_THEY_ARE;
  for (guint i = 0; i < members->len; i++)
    grl_ints_add (promise.present, member_at (&self, i)->shape);
  grl_ints_make_set (promise.present);
  return promise;
}

void
grl_promise_surroundings (GrlDrcViolation *violation, const GrlTechRules *tech_rules,
                          GArray *premises)
{
  violation->third = grl_box_grow (grl_box_union (violation->side_a, violation->side_b),
                                   grl_drc_halo (tech_rules, violation->plane));
  violation->nets = GRL_NETS_AS_THEY_ARE;
  if (premises == NULL)
    return;
  violation->first_premise = premises->len;
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    if (grl_drc_planes_read (violation->plane) & GRL_PLANE_BIT (plane))
      grl_premises_add (premises, GRL_AS_IT_IS, GRL_NONE, plane, violation->third);
  violation->end_premise = premises->len;
}

void
grl_promise_clear (GrlPromise *self)
{
  g_clear_pointer (&self->present, g_array_unref);
  g_clear_pointer (&self->absent, g_array_unref);
}
