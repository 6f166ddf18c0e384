#include "model/proof.h"

#include "base/ints.h"

GrlProof *
grl_proof_new (GrlProofKind kind)
{
  GrlProof *self = g_new (GrlProof, 1);

  *self = (GrlProof){ .kind = kind,
                      .region = grl_shapes_new (),
                      .walls = g_array_new (FALSE, FALSE, sizeof (GrlWall)),
                      .gaps = g_array_new (FALSE, FALSE, sizeof (GrlGap)),
                      .nets = grl_ints_new (),
                      .pin = GRL_NONE,
                      .fixed = GRL_NONE,
                      .goal_pin = GRL_NONE,
                      .goal_fixed = GRL_NONE };
  return self;
}

void
grl_proof_free (GrlProof *self)
{
  g_array_unref (self->region);
  g_array_unref (self->walls);
  g_array_unref (self->gaps);
  g_array_unref (self->nets);
  g_free (self);
}

int
grl_proof_capacity (const GrlProof *self)
{
  int capacity = 0;

  for (int i = 0; i < (int) self->gaps->len; i++)
    capacity += grl_proof_gap (self, i)->capacity;
  return capacity;
}
