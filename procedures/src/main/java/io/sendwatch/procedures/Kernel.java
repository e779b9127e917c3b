package io.sendwatch.procedures;

import java.util.Map;
import org.eclipse.collections.api.factory.primitive.IntSets;
import org.eclipse.collections.api.map.primitive.IntObjectMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientTransactionFailureException;
import org.neo4j.internal.kernel.api.exceptions.EntityNotFoundException;
import org.neo4j.internal.kernel.api.exceptions.schema.ConstraintValidationException;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Makes a node or a relationship with all its properties in one step, as Cypher does. The public
 * API sets one at a time, and each time takes locks and reads those before. This is the one class
 * that reaches below it.
 */
@SuppressWarnings("removal") // The kernel knows nodes by their ids.
final class Kernel {
  private final InternalTransaction tx;
  private final KernelTransaction kernel;

  Kernel(Transaction tx) {
    this.tx = (InternalTransaction) tx;
    kernel = this.tx.kernelTransaction();
  }

  /** Makes the driver try again, after another writer made or deleted a node that was needed. */
  static RuntimeException changedMeanwhile(Exception cause) {
    return new TransientTransactionFailureException(
        Status.Transaction.Outdated,
        "an address was added or erased meanwhile: " + cause.getMessage());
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

  /** Another transaction's node, for use in this one. */
  Node adopt(Node node) {
    return tx.newNodeEntity(node.getId());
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
