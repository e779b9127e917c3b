package io.sendwatch.procedures;

import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.collections.api.factory.primitive.IntSets;
import org.eclipse.collections.api.map.primitive.IntObjectMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientTransactionFailureException;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.IndexReadSession;
import org.neo4j.internal.kernel.api.NodeValueIndexCursor;
import org.neo4j.internal.kernel.api.PropertyIndexQuery;
import org.neo4j.internal.kernel.api.exceptions.EntityNotFoundException;
import org.neo4j.internal.kernel.api.exceptions.schema.ConstraintValidationException;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Finds and makes nodes and relationships in bulk, as Cypher does. The public API finds an index
 * anew for each key, and takes locks anew for each property. This is the one class that reaches
 * below it.
 */
@SuppressWarnings("removal") // The kernel knows nodes by their ids.
final class Kernel {
  private final InternalTransaction tx;
  private final KernelTransaction kernel;

  Kernel(Transaction tx) {
    this.tx = (InternalTransaction) tx;
    kernel = this.tx.kernelTransaction();
  }

  /** Makes the driver try again, after another writer changed what this one had read. */
  static RuntimeException changedMeanwhile(Exception cause) {
    RuntimeException outdated = TransientTransactionFailureException.outdatedRead();
    outdated.addSuppressed(cause);
    return outdated;
  }

  Node createNode(Label label, Map<String, Object> properties) {
    try {
      long node = kernel.dataWrite().nodeCreate();
      kernel
          .dataWrite()
          .nodeApplyChanges(
              node,
              IntSets.immutable.of(kernel.tokenWrite().labelGetOrCreateForName(label.name())),
              IntSets.immutable.empty(),
              values(properties));
      return tx.newNodeEntity(node);
    } catch (KernelException e) {
      throw failed(e);
    }
  }

  void relate(Node from, RelationshipType type, Node to, Map<String, Object> properties) {
    try {
      long relationship =
          kernel
              .dataWrite()
              .relationshipCreate(
                  from.getId(),
                  kernel.tokenWrite().relationshipTypeGetOrCreateForName(type.name()),
                  to.getId());
      kernel.dataWrite().relationshipApplyChanges(relationship, values(properties));
    } catch (KernelException e) {
      throw failed(e);
    }
  }

  /**
   * Looks up many keys with one cursor, and gives each key's node, or null, to an action.
   *
   * @param index the name of a unique index on one property
   */
  <K> void findEach(
      String index,
      Collection<K> keys,
      Function<K, String> value,
      BiConsumer<K, @Nullable Node> action) {
    IndexDescriptor descriptor = kernel.schemaRead().indexGetForName(index);
    try (NodeValueIndexCursor cursor =
        kernel
            .cursors()
            .allocateNodeValueIndexCursor(kernel.cursorContext(), kernel.memoryTracker())) {
      IndexReadSession session = kernel.dataRead().indexReadSession(descriptor);
      int property = descriptor.schema().getPropertyId();
      for (K key : keys) {
        kernel
            .dataRead()
            .nodeIndexSeek(
                kernel.queryContext(),
                session,
                cursor,
                IndexQueryConstraints.unconstrained(),
                PropertyIndexQuery.exact(property, value.apply(key)));
        Node node = null;
        while (cursor.next()) {
          node = tx.newNodeEntity(cursor.nodeReference());
        }
        action.accept(key, node);
      }
    } catch (KernelException e) {
      throw failed(e);
    }
  }

  private IntObjectMap<Value> values(Map<String, Object> properties) throws KernelException {
    IntObjectHashMap<Value> values = new IntObjectHashMap<>(properties.size());
    for (Map.Entry<String, Object> property : properties.entrySet()) {
      values.put(
          kernel.tokenWrite().propertyKeyGetOrCreateForName(property.getKey()),
          Values.of(property.getValue()));
    }
    return values;
  }

  private static RuntimeException failed(KernelException e) {
    return e instanceof EntityNotFoundException || e instanceof ConstraintValidationException
        ? changedMeanwhile(e)
        : new IllegalStateException(e.getMessage(), e);
  }
}
