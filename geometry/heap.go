package geometry

// heap is a priority queue with the least key first. It spares the allocation
// for each item that container/heap needs.
type heap[T any] []keyed[T]

type keyed[T any] struct {
	key  float64
	item T
}

func (h *heap[T]) push(key float64, item T) {
	*h = append(*h, keyed[T]{key, item})
	for items, i := *h, len(*h)-1; i > 0 && key < items[(i-1)/2].key; i = (i - 1) / 2 {
		items[i], items[(i-1)/2] = items[(i-1)/2], items[i]
	}
}

func (h *heap[T]) pop() T {
	items := *h
	top, last := items[0].item, len(items)-1
	items[0] = items[last]
	*h = items[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && items[child+1].key < items[child].key {
			child++
		}
		if items[i].key <= items[child].key {
			break
		}
		items[i], items[child] = items[child], items[i]
	}
	return top
}
