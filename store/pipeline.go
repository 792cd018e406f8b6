package store

import "sync"

// pipeline runs a session's writes on another goroutine, in order, so that one
// core prepares records while the other stores them.
type pipeline struct {
	filling []write
	queue   chan []write
	pending sync.WaitGroup
	// failure is the first error. It is read only while nothing is pending.
	failure error
}

type write struct {
	query string
	args  []any
}

// pipelined runs work with its writes queued. A read waits for the writes before it.
func (s *session) pipelined(work func() error) error {
	if s.pipeline != nil {
		return work()
	}
	p := &pipeline{queue: make(chan []write, 8)}
	go func() {
		for batch := range p.queue {
			for i := 0; i < len(batch) && p.failure == nil; i++ {
				p.failure = s.execNow(batch[i].query, batch[i].args...)
			}
			p.pending.Done()
		}
	}()
	s.pipeline = p
	err := work()
	failure := p.drain()
	close(p.queue)
	if s.pipeline = nil; failure != nil {
		return failure
	}
	return err
}

func (p *pipeline) add(query string, args []any) {
	const batchSize = 128
	if p.filling = append(p.filling, write{query, args}); len(p.filling) == batchSize {
		p.send()
	}
}

func (p *pipeline) send() {
	p.pending.Add(1)
	p.queue <- p.filling
	p.filling = make([]write, 0, cap(p.filling))
}

func (p *pipeline) drain() error {
	if len(p.filling) > 0 {
		p.send()
	}
	p.pending.Wait()
	return p.failure
}
