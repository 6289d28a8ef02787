package crossover

import "context"

// pushPrimals leaves no nonbasic variable between its bounds.
func (s *pusher) pushPrimals(ctx context.Context) error {
	pending := s.Superbasics(nil)
	for k, j := range pending {
		if err := s.count(ctx, "primal_pushes_left", len(pending)-k-1); err != nil {
			return err
		}
		if _, err := s.Push(ctx, int(j), s.NearestBound(int(j))); err != nil {
			return err
		}
	}
	return nil
}
